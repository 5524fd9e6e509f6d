import { READING_OPTIONS } from '@gen/core';
import { COMMANDS } from '../../../packages/cli/src/commands/list.ts';
import { textOf } from './pages.ts';

export const GENERATORS = Object.fromEntries(
  [
    'nest:server',
    'koa:server',
    'hono:server',
    'fetch:client',
    'angular:client',
    'elm:client',
    'go:server',
    'go:client',
    'python:client',
    'typescript:models',
  ].map((name) => [
    name.startsWith('go:') ? name : name.split(':')[0],
    JSON.parse(textOf(`packages/${name.replace(':', '/src/')}/schema.json`)).properties,
  ]),
);

function cellsOf(name, option) {
  const fallback = option['x-default'] ?? option.default;
  const forNew = option['x-new-default'];
  const values =
    option.enum?.map((value) => `\`${value}\``).join(', ') ??
    { array: 'list', string: 'text' }[option.type] ??
    option.type;
  return [
    `\`${name}\``,
    values,
    (fallback === undefined ? '' : `\`${fallback}\``) +
      (forNew === undefined ? '' : `; new: \`${forNew}\``),
    option.description.replaceAll('*', '\\*'),
  ];
}

/** The rows that the reference must have, by heading. */
export async function optionTables() {
  const reading = Object.entries(READING_OPTIONS).map(([name, option]) => cellsOf(name, option));
  const isOwn = ([name]) => !(name in READING_OPTIONS);
  const owners = new Map();
  for (const [plugin, options] of Object.entries(GENERATORS))
    for (const [name, option] of Object.entries(options).filter(isOwn)) {
      const key = JSON.stringify(cellsOf(name, option));
      owners.set(key, [...(owners.get(key) ?? []), plugin]);
    }
  const tables = {
    Reading: reading,
    Generators: [...owners]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([key, plugins]) => [
        ...JSON.parse(key),
        plugins.length === Object.keys(GENERATORS).length
          ? 'all'
          : plugins
              .join(', ')
              .replace('nest, koa, hono', 'Node servers')
              .replace('go:server, go:client', 'go'),
      ]),
  };
  for (const [name, load] of COMMANDS)
    tables[`gen ${name}`] = Object.entries((await load()).SCHEMA.properties)
      .filter(isOwn)
      .map(([key, option]) => cellsOf(key, option));
  return tables;
}
