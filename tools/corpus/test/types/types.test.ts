import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as angular from '@gen/angular';
import { formatDiagnostics, generate } from '@gen/core';
import { runTarget } from '@gen/core/testing';
import * as elm from '@gen/elm';
import * as fetch from '@gen/fetch';
import * as hono from '@gen/hono';
import * as koa from '@gen/koa';
import * as nest from '@gen/nest';
import { targets } from '@gen/typescript';
import { expect, test } from 'vitest';
import { Batch } from '../../src/trial/compile.ts';

const offers = (type, value) => `Extract<${type}, ${value}>`;

// A type, what always compiles, what compiles only without `preciseTypes`, what never does, and what only with it.
const MODELS = [
  ['Contact', ['{ radio: "" }', '{ phone: "" }'], ['{}', '{ radio: "", phone: "" }']],
  ['AnyKey', ['{ a: "" }', '{ a: "", b: 1 }'], ['{}'], ['{ b: "" }']],
  ['NamedContact', ['{ name: "", radio: "" }'], ['{ name: "" }']],
  ['Login', ['{ user: "", pin: "" }', '{ token: "", user: "" }'], ['{ user: "" }']],
  ['Bag', ['{ a: 1, other: 1 }'], ['{ other: 1 }', '{ a: 1, b: 1 }']],
  ['Apart', ['{}', '{ b: "" }', '{ a: "", c: "" }'], ['{ a: "", b: "" }', '{ c: "" }']],
  ['Ticket', ['{ id: "" }'], ['{}']],
  ['TicketInput', ['{}', '{ code: "" }']],
  ['StubInput', ['{ a: "" }'], ['{}']],
  ['SeatInput', ['{}']],
  ['Branchy', ['{ a: "" }', '{ b: 1 }'], ['{}']],
  ['Flag', ['"red"', '"other"'], [], ['1']],
  ['Port', ['80', '8080'], [], ['"80"']],
  ['Channel', ['"mail"', '"other"']],
  ['TinInput', ['{ size: 1, more: "abc" }'], [], ['{ size: 1, more: true }', '{ more: "" }']],
  ['Tin', ['{ id: "", size: 1, more: "" }'], ['{} as models.Vessel']],
  ['JarInput', ['{ size: 1, lid: true }'], [], ['{ size: 1, more: "" }']],
  ['BigTinInput', ['{ size: 1, more: "" }']],
  ['Crate', ['{ a: "", more: [] }'], [], ['{ a: 1 }']],
  ['Shelf', ['{ pair: { b: 1, more: true } }'], [], ['{ pair: { more: [] } }']],
  ['Either', ['{ n: 1, more: true }'], [], ['{ n: 1, more: [] }']],
  ['Mixed', ['{ n: 1, more: "" }'], [], ['{ n: 1, more: [] }']],
  ['Sealed', ['{ more: "" }'], [], ['{ more: 1 }']],
  ['Conditional', ['{ kind: "box", depth: 1 }'], [], ['{ more: 1 }']],
  ['AddRaftBody', ['{ kind: "", logs: 1 }', '{ kind: "", logs: 1, id: "" }'], [], ['{ kind: "" }']],
  ['SharedInput', ['{ secret: "", logs: 1 }'], [], ['{ logs: 1 }']],
  ['Shared', ['{ id: "", logs: 1 }'], [], ['{ logs: 1 }']],
  ['InverseInput', ['{ n: 1 }']],
  ['Inverse', ['{ id: "", n: 1 }'], [], ['{ n: 1 }']],
  ['OwnedInput', ['{ n: 1, owner: {} }']],
  ['Kit', ['{ kind: "Saw", teeth: 1 }'], ['{ kind: "Axe" }', '{ kind: "Awl", teeth: 1 }']],
  ['Serial', ['1', '9007199254740992n', '9007199254740993n'], [], ['9007199254740994n']],
].map(([type, ...values]) => [`models.${type}`, ...values]);

const OFFERED = [
  [offers('models.Flag', '"red"'), '"red"'],
  [offers('models.Shade', '"pale"'), '"pale"'],
  [offers('models.Port', '443'), '443'],
  [offers('models.Channel', '"fax"'), '"fax"'],
  [offers('models.Dial["speed"]', '45'), '45'],
];

const OF_SERVERS = [
  ['maps.ProbeMapResponse', ['{ status: 200, body: "" }'], [], [], ['{ status: 200 }']],
  [
    'maps.GetRangeResponse',
    ['{ status: 205 }', '{ status: 201, body: "" }'],
    ['{ status: 204, body: "" }'],
    ['{ status: 200 }', '{ status: 500 }'],
    ['{ status: 204 }', '{ status: 304 }'],
  ],
  ['Exclude<maps.GetRangeResponse, { status: 205 }>["body"]', ['""'], [], [], ['undefined']],
  ['tools.AddToolRequest["body"]', ['{ kind: "Tool" }', '{ kind: "Awl" }'], ['{ kind: "Axe" }']],
];

const SERVERS = [nest.targets.server, koa.targets.server, hono.targets.server];
const OTHERS = [fetch.targets.client, angular.targets.client, targets.models];

function usesOf(rows, isPrecise) {
  const uses = [
    ...rows.flatMap(([type, right, loose = [], wrong = [], precise = []]) => [
      ...right.map((value) => [type, value, true]),
      ...loose.map((value) => [type, value, !isPrecise]),
      ...wrong.map((value) => [type, value, false]),
      ...precise.map((value) => [type, value, isPrecise]),
    ]),
    ...OFFERED.map(([type, value]) => [type, value, isPrecise]),
  ];
  const modules = new Set(uses.flatMap(([type]) => /\w+(?=\.)/.exec(type)));
  return [
    ...[...modules].map((name) => `import type * as ${name} from './generated/${name}.js';`),
    ...uses.map(
      ([type, value, compiles], index) =>
        `${compiles ? '' : '// @ts-expect-error\n'}export const v${index}: ${type} = ${value};`,
    ),
  ].join('\n');
}

async function outputOf(target, options) {
  const result = await generate({
    target,
    spec: join(import.meta.dirname, 'variants.yaml'),
    directory: join(import.meta.dirname, 'absent'),
    options: { scaffold: false, ...options },
  });
  expect(result.ok, formatDiagnostics(result.diagnostics)).toBe(true);
  return { ...result, target: target.name.replace('@gen/', '') };
}

test('types take valid values on every target, and refuse more with preciseTypes', async () => {
  const batch = new Batch();
  batch.add('plain', [await outputOf(elm.targets.client, { scaffold: true })], {});
  for (const preciseTypes of [true, false])
    for (const target of [...SERVERS, ...OTHERS]) {
      const output = await outputOf(target, { preciseTypes, int64: 'bigint' });
      const rows = SERVERS.includes(target) ? [...MODELS, ...OF_SERVERS] : MODELS;
      batch.add(preciseTypes ? 'precise' : 'loose', [output], {
        [`${output.target.split(':')[0]}/src/uses.ts`]: usesOf(rows, preciseTypes),
      });
    }

  expect(await batch.compile('types')).toBe('');
});

test('a config that does not name preciseTypes keeps its types', async () => {
  const report = '../../../conformance/reports/clients/one-of-required-lists-reach-the-type.yaml';
  const description = readFileSync(join(import.meta.dirname, report), 'utf8');
  const fresh = await runTarget(targets.models, description);
  const config = JSON.parse(fresh.files['gen.config.json']);
  delete config.options.preciseTypes;
  const stored = await runTarget(targets.models, description, {
    files: { 'project/gen.config.json': JSON.stringify(config) },
  });

  expect(fresh.files['src/generated/models.ts']).toContain('phone?: never');
  expect(stored.files['src/generated/models.ts']).toContain('export interface Contact {');
});
