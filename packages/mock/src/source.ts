import {
  formatDiagnostics,
  readApi,
  withMediaTypeParameters,
  withTypedXml,
  readData,
  type Api,
  type ApiDocument,
  type Diagnostic,
  type ReadOptions,
} from '@gen/core';
import { isFields } from '@gen/runtime/data';
import type { Replacements } from '@gen/runtime/mock/replace';
import type { Operation } from '@gen/runtime/operation';
import { apiData, type ApiData } from '@gen/typescript/data';

/** A description, a context file or a fixture can't be used. */
export class DescriptionError extends Error {
  override readonly name = 'DescriptionError';
  readonly diagnostics: readonly Diagnostic[];
  /** The files that were read, or tried. */
  readonly inputs: readonly string[];

  constructor(diagnostics: readonly Diagnostic[], inputs: readonly string[]) {
    super(formatDiagnostics(diagnostics));
    this.diagnostics = diagnostics;
    this.inputs = inputs;
  }
}

export interface SourceOptions extends ReadOptions {
  /** Values by property name, or a YAML or JSON file of them. Each is used wherever it fits. */
  readonly context?: string | Replacements;
  /** With `false`, every operation is under the first server's path, as in a project without that option. */
  readonly serverPaths?: boolean;
}

/** A description, ready for the runtime. */
export interface Source {
  readonly data: ApiData;
  /** Each operation, with the id that its author wrote. */
  readonly operations: readonly { readonly id: string; readonly operation: Operation }[];
  readonly context: Replacements;
  /** Whether `gen pull` has described it. */
  readonly hasTables: boolean;
  readonly warnings: readonly Diagnostic[];
  readonly inputs: readonly string[];
}

export async function readSource(
  spec: string | Api | ApiDocument,
  options: SourceOptions & { readonly int64?: 'number' | 'bigint' },
): Promise<Source> {
  const { api, diagnostics, inputs } =
    typeof spec === 'string' || !('operations' in spec)
      ? await readApi(spec, options)
      : { api: spec, diagnostics: [], inputs: [] };
  if (!api) throw new DescriptionError(diagnostics, inputs);
  const file = typeof options.context === 'string' ? readData(options.context, options) : undefined;
  const all = file ? [...inputs, file.path] : inputs;
  if (file && !isFields(file.value))
    throw new DescriptionError(
      file.diagnostics.length > 0
        ? file.diagnostics
        : file.locate([
            [
              '',
              'invalid-context',
              'A context should map property names to values.',
              'Write an object, such as { "name": "Buddy" }.',
            ],
          ]),
      all,
    );

  const data = apiData(withMediaTypeParameters(withTypedXml(api)), {
    serverPaths: options.serverPaths ?? true,
    hasBigints: options.int64 === 'bigint',
  });
  const operations = Object.values(data.operations).map((operation, index) => ({
    id: api.operations[index]?.operationId ?? operation.name,
    operation,
  }));
  return {
    data,
    operations,
    context: (file?.value ?? options.context ?? {}) as Replacements,
    hasTables: 'x-database' in api.extensions,
    warnings: diagnostics,
    inputs: all,
  };
}

/** The operation with this id, as its author wrote it or as generated code spells it. */
export function operationNamed({ operations }: Source, name: string): Operation | undefined {
  return (
    operations.find(({ id }) => id === name) ??
    operations.find(({ operation }) => operation.name === name)
  )?.operation;
}
