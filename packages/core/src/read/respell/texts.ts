import { setOwn } from '@gen/runtime/data';
import { jsYaml } from '../../base/values/js-yaml.ts';
import { spell, type Cursor } from '../parse/cursor.ts';
import { spellingOf } from '../parse/spellings.ts';
import type { NodeKind } from '../walk/structure.ts';
import type { WalkedNode, Written } from '../walk/walk.ts';
import { Expectation } from './expectation.ts';

const COMMON = 'title summary description x-name';

/** The paths to what is always text. `*` is every key or item. */
const TEXTS: Partial<Record<NodeKind, string>> = {
  document: 'openapi swagger security/*/*/*',
  info: 'version license/name contact/name',
  server: 'name variables/*/default variables/*/enum/*',
  tag: 'name parent',
  operation: 'operationId tags/* security/*/*/*',
  parameter: 'name pattern',
  example: 'serializedValue',
  link: 'operationId',
  securityScheme: 'name',
  schema:
    'pattern required/* dependentRequired/*/* dependencies/*/* xml/name discriminator/propertyName ' +
    'discriminator/mapping/* x-discriminator-value x-ms-discriminator-value x-enum-varnames/* x-enumNames/*',
};

const paths = new Map<NodeKind, string[][]>();

/** Mends the fields of a node that are text whatever any schema says. */
export function respellTexts(node: WalkedNode, written: Written): void {
  const { kind, at } = node;
  if (!paths.has(kind)) {
    const all = `${COMMON} ${TEXTS[kind] ?? ''}`.trim().split(' ');
    paths.set(
      kind,
      all.map((path) => path.split('/')),
    );
  }
  for (const path of paths.get(kind) ?? []) mend(at.value, path, 0);
  if (kind === 'schema' && at.peek('discriminator') !== undefined) mendMapping(at, written);
}

function mend(value: unknown, path: readonly string[], depth: number): void {
  if (!(value instanceof Object)) return;
  const container = value as Record<string, unknown>;
  const step = path[depth] as string;
  for (const key of step === '*' ? Object.keys(container) : [step]) {
    const child = container[key];
    if (depth + 1 < path.length) mend(child, path, depth + 1);
    else if (child !== undefined && typeof child !== 'object' && typeof child !== 'string')
      setOwn(container, key, spellingOf(container, key)?.text ?? spell(child));
    // In a list, `NULL` is a name. As a field's value it says that there is none.
    else if (child === null && Array.isArray(value))
      setOwn(container, key, spellingOf(container, key)?.text ?? null);
  }
}

/** Keys keep their text, but where the tag is a number or a boolean, `01` selects by 1. */
function mendMapping(schema: Cursor, written: Written): void {
  const discriminator = schema.get('discriminator');
  const entries = discriminator.get('mapping').entries();
  if (entries.length === 0 || schema.source.syntax !== 'yaml') return;
  const tag = new Expectation([schema], written).ofKey(String(discriminator.peek('propertyName')));
  if (tag.has('string') || !['integer', 'number', 'boolean'].some((type) => tag.has(type))) return;
  const { CORE_SCHEMA } = jsYaml();
  const mapping = entries.map(([key, { value }]) => [
    String(CORE_SCHEMA.resolveImplicitScalarTag(key).value),
    value,
  ]);
  setOwn(discriminator.value as Record<string, unknown>, 'mapping', Object.fromEntries(mapping));
}
