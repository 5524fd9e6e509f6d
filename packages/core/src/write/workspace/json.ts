import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { isFields, type Fields } from '../../base/values/fields.ts';

/** Most runs read no such file, and need not pay for loading it. */
function jsonc(): typeof Jsonc {
  return createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
}

/** JSON that may have comments. What is no object has no fields. */
export function parseJson(text: string): Fields {
  const value: unknown =
    text && jsonc().parse(text.replace(/^\uFEFF/, ''), [], { allowTrailingComma: true });
  return isFields(value) ? value : {};
}

/** Sets one value in a JSON text, and leaves its comments and layout as they are. The key -1 adds to a list. */
export function withJson(text: string, keys: (string | number)[], value: unknown): string {
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = {
    insertSpaces: indent !== '\t',
    tabSize: indent.length,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
  };
  const { applyEdits, modify } = jsonc();
  return applyEdits(text, modify(text, keys, value, { formattingOptions }));
}
