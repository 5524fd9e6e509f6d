import type { ServerGroup, ServerModel } from '@gen/typescript';

/** A group, with the names of its classes. */
export interface NestGroup extends ServerGroup {
  /** The abstract class that is its injection token. */
  readonly token: string;
  readonly controller: string;
  /** The user's class. */
  readonly service: string;
}

export function nestGroups({ groups, names }: ServerModel): NestGroup[] {
  return groups.map((group) => ({
    ...group,
    token: names.exported.claim(`${group.stem}Api`, `${group.stem}HandlersApi`),
    controller: names.exported.claim(`${group.stem}Controller`, `${group.stem}ApiController`),
    service: `${group.stem}Service`,
  }));
}
