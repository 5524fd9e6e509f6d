import { join } from 'node:path';
import { diskHost, formatDiagnostics, validateApi } from '@gen/core';
import { ROOT } from '@gen/harness';
import { stringifyJson } from '@gen/runtime/json';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';
import { source } from '../src/index.ts';

/** In the checkout, so that packages are found. Nothing is written there. */
export const FOLDER = join(ROOT, 'tmp/code-first-in-memory');

const CONFIG = {
  compilerOptions: { strict: true, lib: ['es2023', 'dom'], module: 'preserve', types: [] },
};

export function optionsFor(written) {
  const files = {
    'tsconfig.json': JSON.stringify(CONFIG),
    ...(typeof written === 'string' ? { 'api.ts': written } : written),
  };
  const texts = new Map(Object.entries(files).map(([path, text]) => [join(FOLDER, path), text]));
  const read = (path, limit) =>
    texts.has(path) ? Buffer.from(texts.get(path)) : diskHost.read(path, limit);
  return { cwd: FOLDER, host: { read, list: () => [] }, source };
}

export const make = (files) => source(join(FOLDER, 'api.ts'), optionsFor(files));

/** The document, once it has passed `gen validate` with nothing to say. */
export async function documentOf(files, warnings = []) {
  const made = make(files);
  expect(
    made.diagnostics.map(({ code }) => code),
    formatDiagnostics(made.diagnostics),
  ).toEqual(warnings);
  const { diagnostics } = await validateApi(made.document);
  expect(formatDiagnostics(diagnostics)).toBe('');
  return made.document;
}

/** Judges values with a validator that is not Gen's. */
export function judgeOf(document, schema) {
  const ajv = addFormats(new Ajv2020({ strict: false, logger: false }));
  return ajv.compile(JSON.parse(stringifyJson({ ...schema, components: document.components })));
}

export const sending = (type) => `
export interface Things {
  /** PUT /things */
  put(request: { body: ${type} }): Promise<void>;
}`;

export const bodyOf = (document) =>
  document.paths['/things'].put.requestBody.content['application/json'].schema;
