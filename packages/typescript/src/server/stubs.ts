import type { Imports } from '../syntax/imports.ts';
import { importDeclared } from '../types/declared.ts';
import type { ServerGroup, ServerRoute, ServerSettings } from './model.ts';

/** The user's own interface as a file of handlers names it, if the group has one. */
export function declaredInterface(
  { declared }: ServerGroup,
  imports: Imports,
  context: () => string,
  { importEnding }: ServerSettings,
): string | undefined {
  return (
    declared &&
    importDeclared(declared, imports, importEnding) +
      (declared.takesContext ? `<${context()}>` : '')
  );
}

/** Whether a route's stub takes the request. The user's own method may have no parameter. */
export function takesRequest({ declared }: ServerRoute, group: ServerGroup): boolean {
  return !group.declared || declared?.parameters !== 0;
}
