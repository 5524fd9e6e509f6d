import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Api } from '../../base/ir/api.ts';
import { pascalCase } from '../../base/names/casing.ts';
import { closest } from '../../base/names/closest.ts';

/** A type of the user's, in a module of theirs. */
export interface ImportedType {
  readonly module: string;
  readonly name: string;
}

export interface TypeMappings {
  /** By the id of a named type. */
  readonly types: ReadonlyMap<string, ImportedType>;
  readonly formats: ReadonlyMap<string, ImportedType>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads an option that maps `Schema` and `format:NAME` to `MODULE#Type`. `shape` is what a valid one looks like. */
export function typeMappings(
  option: Readonly<Record<string, string>> | undefined,
  api: Api,
  shape: RegExp,
): TypeMappings {
  const found = { types: new Map(), formats: new Map(), diagnostics: [] as Diagnostic[] };
  for (const [key, value] of Object.entries(option ?? {})) {
    const hash = value.lastIndexOf('#');
    const imported = { module: value.slice(0, hash), name: value.slice(hash + 1) };
    const ids = api.types.map(({ id }) => id);
    const id = [key, pascalCase(key)].find((one) => ids.includes(one));
    const refuse = (message: string): void =>
      void found.diagnostics.push(diagnostic('invalid-option', message));
    if (!shape.test(value)) refuse(`"types" should map ${key} to MODULE#Type, not to "${value}".`);
    else if (key.startsWith('format:')) found.formats.set(key.slice('format:'.length), imported);
    else if (id !== undefined) found.types.set(id, imported);
    else {
      const near = closest(key, ids);
      refuse(
        `"types" maps ${key}, which is no schema.${near === undefined ? '' : ` Did you mean "${near}"?`}`,
      );
    }
  }
  return found;
}
