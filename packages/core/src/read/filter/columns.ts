import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { Written } from '../walk/walk.ts';
import { setField } from './edit.ts';

/**
 * In a description of tables, takes away all that is left of each column that its rows no longer show:
 * its filters, which would tell of its values all the same, its place in `required`, and a key that it is part of.
 */
export function dropHiddenColumns({ root, resolver }: Written, diagnostics: Diagnostic[]): void {
  if (root.peek('x-database') === undefined) return;
  const follow = (at: Cursor): Cursor => resolver.follow(at) ?? at;
  for (const [path, item] of root.get('paths').entries()) {
    const operation = follow(item).get('get');
    const table = operation.get('x-table');
    if (!table.exists) continue;
    const isList = table.peek('operation') === 'list';
    const media = follow(operation.get('responses').get('200'))
      .get('content')
      .get('application/json');
    const body = follow(media.get('schema'));
    const row = isList ? follow(follow(body.get('properties').get('items')).get('items')) : body;
    mendRequired(row);
    const shown = row
      .get('properties')
      .entries()
      .filter(([, property]) => property.peek('writeOnly') !== true)
      .map(([, property]) => property.get('x-column').peek('name'));

    const parameters = operation.get('parameters').items();
    const kept = parameters.filter((parameter) => {
      const column = follow(parameter).get('x-filter').peek('column');
      return column === undefined || shown.includes(column);
    });
    if (kept.length < parameters.length && isList) setField(operation, 'parameters', kept);
    else if (kept.length < parameters.length) setField(root.get('paths'), path, undefined);

    const key = table
      .get('key')
      .items()
      .map(({ value }) => value);
    if (key.every((column) => shown.includes(column))) continue;
    const rest =
      table.peek('hasTies') === true ? key.filter((column) => shown.includes(column)) : [];
    setField(table, 'key', rest);
    if (isList && rest.length === 0)
      diagnostics.push({
        severity: 'warning',
        code: 'offset-paging',
        message: 'A column of the key is hidden, so the pages of this list go by offset.',
        hint: 'Show that column, if no row may be missed or repeated while others are written.',
        place: operation.place,
      });
  }
}

/** A name in `required` whose property is gone passes to the one that now shows its column, if any does. */
function mendRequired(row: Cursor): void {
  const properties = row.get('properties').entries();
  const required = row
    .get('required')
    .items()
    .map(({ value }) => value);
  const isThere = (name: unknown): boolean => properties.some(([key]) => key === name);
  if (!row.get('properties').exists || required.every(isThere)) return;
  const mended = required.flatMap((name) =>
    isThere(name)
      ? [name]
      : properties
          .filter(([, property]) => property.get('x-column').peek('name') === name)
          .map(([key]) => key),
  );
  setField(row, 'required', [...new Set(mended)]);
}
