import type { Api } from '@gen/core';
import { Samples } from '@gen/runtime/mock/samples';
import { apiData } from '@gen/typescript/data';
import { Names } from '../../../../packages/typescript/dist/names.js';
import { INHERITED_NAMES } from '../made/words.ts';

/** A value, and the type that generated code has for it. */
export interface TypedValue {
  readonly type: string;
  readonly value: unknown;
}

/**
 * Samples of each model, request and response, as the factory makes them, and the `known` valid values, by the pointer of
 * their schema. It throws where no sample is found, or where the engine refuses one.
 */
export function sampleAll(api: Api, known: ReadonlyMap<string, unknown>): TypedValue[] {
  const names = new Names(api);
  const data = apiData(api, { everySchema: true });
  const samples = new Samples(data);
  const typed: TypedValue[] = [];

  for (const { id, type } of api.types.filter((named) => named.origin === 'declared')) {
    const schema = { $ref: id };
    const isKnown = known.has(type.place.pointer) && !/Base\d*$/.test(id);
    for (const direction of ['request', 'response'] as const) {
      const sampler = samples.sampler(direction);
      const values = [
        sampler.sample(schema, id, { files: true }),
        ...(isKnown ? [sampler.shaper.shape(schema, copyOf(known.get(type.place.pointer)))] : []),
      ];
      const name = (direction === 'request' ? names.input(id) : undefined) ?? id;
      for (const value of values) {
        if (!sampler.validator.checkOf(schema)(value))
          throw new Error(
            `The engine refuses ${JSON.stringify(value)} as ${id} in a ${direction}.`,
          );
        typed.push({ type: `models.${name}${type.nullable ? ' | null' : ''}`, value });
      }
    }
  }

  for (const { name, group, body, parameters, responses } of api.operations) {
    const { method, request } = names.operation(name);
    const operation = data.operations[method] as never;
    if (body ?? Object.values(parameters).flat().length > 0)
      typed.push({
        type: `import('./generated/${names.file(group)}.js').${request}`,
        value: samples.request(operation),
      });
    for (const { status, content } of responses) {
      if (status.kind !== 'exact') continue;
      const { contentType, ...rest } = samples.result(operation, { status: status.code });
      const isImplied = content.length === 1 && content[0]?.kind === 'json';
      typed.push({
        type: `Operations['${method}']['reply']`,
        value: isImplied || contentType === undefined ? rest : { ...rest, contentType },
      });
    }
  }
  return typed;
}

function copyOf(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value));
}

/**
 * A module for the `src` folder of a fetch client, which compiles if each value has its type. Replies
 * have the types of the Koa server beside it, since a client takes no XML where there is JSON.
 */
export function samplesModule(values: readonly TypedValue[]): string {
  return [
    "import type { Operations } from '../../koa/src/generated/testing/server.js';",
    "import type * as models from './generated/models.js';",
    'export type Used = [Operations, typeof models];',
    ...values
      .map(({ type, value }, index) => `export const v${index}: ${type} = ${print(value)};`)
      .filter((line) => !INHERITED_NAMES.some((name) => line.includes(`"${name}":`))),
  ].join('\n');
}

function print(value: unknown): string {
  if (value instanceof File) return "new File([], '')";
  if (value instanceof Uint8Array) return 'new Uint8Array()';
  if (Array.isArray(value)) return `[${value.map(print).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, one]) => `${JSON.stringify(key)}: ${print(one)}`,
  );
  return `{ ${members.join(', ')} }`;
}
