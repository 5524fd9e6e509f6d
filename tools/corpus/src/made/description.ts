import type { Fields } from '@gen/runtime/data';
import { Dice } from './dice.ts';
import { Draft, OTHER_FILE, VERSIONS } from './draft.ts';
import { OperationMaker } from './operations.ts';
import { makeSchema } from './schemas.ts';
import { makeSecurity } from './security.ts';
import { OPERATION_IDS, TEXTS } from './words.ts';

export const LARGEST_SIZE = 3;

export interface MadeDescription {
  readonly document: Fields;
  /** What it refers to, by path. */
  readonly files: Readonly<Record<string, string>>;
  /** A valid value of each named schema, by the schema's pointer. */
  readonly values: ReadonlyMap<string, unknown>;
}

/** A valid description, each of whose schemas some value satisfies. `size` is from 1 up. */
export function makeDescription(seed: number, size: number): MadeDescription {
  const dice = new Dice(String(seed));
  const draft = new Draft(dice, dice.pick(VERSIONS));
  for (let count = dice.integer(1, size); count > 0; count--)
    draft.promised.push(draft.freshName());
  for (const name of draft.promised) draft.define(makeSchema(draft, size), name);

  const { schemes, requirements } = makeSecurity(draft);
  const operations = new OperationMaker(draft, size - 1, requirements);
  const basePath = dice.pick(['/', '/v1', '/api/v1.2']);
  const shared = {
    info: { title: dice.pick(TEXTS), version: '1', ...draft.docs() },
    ...dice.maybe(0.4, () => ({ security: requirements() })),
    paths: operations.paths(dice.integer(size > 1 ? 1 : 0, 2)),
    ...(draft.since('3.1.0') &&
      dice.maybe(0.3, () => ({ webhooks: { [dice.pick(OPERATION_IDS)]: operations.outgoing() } }))),
  };
  const server = {
    url: `https://{region}.example.com${basePath}`,
    variables: { region: { default: 'eu', enum: ['eu', 'us'] } },
  };
  const document = draft.since('3.0.3')
    ? {
        openapi: draft.version,
        ...dice.maybe(0.6, () => ({ servers: [dice.chance(0.5) ? server : { url: basePath }] })),
        ...shared,
        components: { ...draft.components, securitySchemes: schemes },
      }
    : { swagger: '2.0', basePath, ...shared, ...draft.components, securityDefinitions: schemes };
  return {
    document,
    files: { [OTHER_FILE]: JSON.stringify(draft.elsewhere) },
    values: new Map(
      [...draft.models].map(([name, { value }]) => [draft.pointerTo(name).slice(1), value]),
    ),
  };
}
