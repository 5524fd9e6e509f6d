import { GENERATED_NOTICE, type Operation, type OutputFile } from '@gen/core';
import {
  firstServerData,
  operationData,
  ownServerData,
  SchemaCollector,
  schemeData,
  seedsOf,
  stringifyJson,
  type DataNames,
} from '@gen/core/data';
import type { GoModel } from '../model.ts';

const AS_IN_THE_IR: DataNames = { operation: (method) => ({ method }), scheme: (name) => name };

/** The API as the runtime reads it, with a line for each operation and each schema, so that changes show in a diff. */
export function planFile({ api, role, folder, groups, webhooks, schemes }: GoModel): OutputFile {
  // Only a server has a mock.
  const hasSeeds = role === 'server';
  const schemas = new SchemaCollector(api.schemas, {
    examples: hasSeeds ? 'first' : 'none',
    hasBigints: 'everywhere',
  });
  const dataOf = (operation: Operation, streamsUploads: boolean): string =>
    stringifyJson({
      ...operationData(operation, AS_IN_THE_IR, schemas, streamsUploads, (value) =>
        hasSeeds ? seedsOf(value, 'first') : {},
      ),
      ...ownServerData(operation, api),
    });
  const streamed = new Set(
    groups.flatMap(({ operations }) =>
      operations.filter((one) => one.streamsUploads).map(({ name }) => name),
    ),
  );
  const lists = {
    operations: api.operations.map((operation) => dataOf(operation, streamed.has(operation.name))),
    webhooks: webhooks.map(({ operation }) =>
      dataOf({ ...operation, path: [], servers: [] }, false),
    ),
  };
  const heads = {
    $comment: GENERATED_NOTICE,
    basePath: api.basePath,
    ...firstServerData(api),
    securitySchemes: Object.fromEntries(
      schemes.map(({ name, scheme }) => [name, schemeData(scheme)]),
    ),
  };
  const members = [
    ...Object.entries(heads).map(member),
    ...Object.entries(lists).map(([key, items]) => `"${key}": [${block(items, '    ')}]`),
    `"schemas": {${block(Object.entries(schemas.finish()).map(member), '    ')}}`,
  ];
  return { path: `${folder}/plan.json`, content: `{${block(members, '  ')}}\n`, owner: 'gen' };
}

function member([key, value]: readonly [string, unknown]): string {
  return `${JSON.stringify(key)}: ${stringifyJson(value)}`;
}

function block(lines: readonly string[], indent: string): string {
  return lines.length === 0 ? '' : `\n${indent}${lines.join(`,\n${indent}`)}\n${indent.slice(2)}`;
}
