import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { isFields } from '../../base/values/fields.ts';
import { spell, type Cursor } from '../parse/cursor.ts';

export type Version = '2.0' | '3.0' | '3.1' | '3.2';

export function detectVersion(root: Cursor, reporter: Reporter): Version | undefined {
  const field = [root.get('openapi'), root.get('swagger')].find((at) => at.value !== undefined);
  if (!isFields(root.value) || !field) {
    reporter.report('not-a-description', root, 'This is not an OpenAPI or Swagger description.');
    return undefined;
  }
  // Unquoted in YAML, `2.0` and `3.0` are the numbers 2 and 3.
  const text = Number.isInteger(field.value) ? `${spell(field.value)}.0` : spell(field.value);
  const version = /^(2\.0|3\.[012])(\.\d+)?(-.*)?$/.exec(text)?.[1];
  if (!version)
    reporter.report(
      'unknown-version',
      field,
      `Gen does not know version ${JSON.stringify(field.value)}.`,
    );
  return version as Version | undefined;
}

/** Whether schemas are of the dialect that came before JSON Schema 2020-12. */
export function hasLegacySchemas(version: Version): boolean {
  return version === '2.0' || version === '3.0';
}
