import { stringifyJson } from '@gen/runtime/json';
import type { oas30, oas31, oas32 } from 'openapi3-ts';
import type { Host } from '../../base/files/host.ts';

/** A description as an object. Other libraries' types for one, such as that of `@nestjs/swagger`, fit the last. */
export type ApiDocument =
  | oas30.OpenAPIObject
  | oas31.OpenAPIObject
  | oas32.OpenAPIObject
  | { readonly swagger: string; readonly info: object }
  | { readonly openapi: string; readonly info: object };

/** What such a description is called in diagnostics, and in the project that keeps it. */
export const GIVEN_FILE: string = 'gen.openapi.json';

/** The same host, with the document as a file at `path`. */
export function hostWith(document: ApiDocument, path: string, host: Host): Host {
  let bytes: Uint8Array | undefined;
  return {
    read: (asked, limit) =>
      asked === path ? (bytes ??= bytesOf(document)) : host.read(asked, limit),
    list: (folder, skipsFolder) => host.list(folder, skipsFolder),
  };
}

function bytesOf(document: ApiDocument): Uint8Array {
  try {
    return new TextEncoder().encode(`${stringifyJson(document, 2)}\n`);
  } catch {
    throw new Error('the object contains itself, where a description has a $ref');
  }
}
