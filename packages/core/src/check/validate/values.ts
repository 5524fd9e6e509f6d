import { explain } from '@gen/runtime/schema/explain';
import { EXACT_INTEGER } from '@gen/runtime/formats/formats';
import { SchemaGraph } from '@gen/runtime/schema/graph';
import type { Direction, Schema as RuntimeSchema } from '@gen/runtime/schema/schema';
import { Validator } from '@gen/runtime/schema/validator';
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Json } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import type { Fields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import { essenceOf, isJson } from '../../read/fields/media-type.ts';
import type { ReadContext } from '../../read/operations/context.ts';
import type { Cursor } from '../../read/parse/cursor.ts';
import { conjuncts, convertTo, typesOf } from '../../read/schema/inspect.ts';
import { readLeaf } from '../../read/schema/leaf.ts';
import { referenceTo } from '../../read/schema/schema-set.ts';
import { hasLegacySchemas } from '../../read/upgrade/version.ts';
import { targetOf, type WalkedNode } from '../../read/walk/walk.ts';

interface Sample {
  readonly kind: 'default' | 'example';
  readonly at: Cursor;
  readonly schema: Schema;
  readonly direction?: Direction | undefined;
  /** Whether it may be given as the text that travels. */
  readonly mayBeText?: boolean;
}

/** Holds defaults and examples to their schemas. They are collected first, since schemas must be settled before that. */
export class ValueCheck {
  readonly #context: ReadContext;
  readonly #samples: Sample[] = [];
  /** Plain scalars by type and format, of which a large description has thousands alike. */
  readonly #leaves = new Map<string, Schema>();

  constructor(context: ReadContext) {
    this.#context = context;
  }

  collect(node: WalkedNode): void {
    const { kind, at } = node;
    const value = at.value as Fields;
    const isSwagger = this.#context.version === '2.0';
    if (
      value['default'] === undefined &&
      value['example'] === undefined &&
      value['examples'] === undefined
    )
      return;
    if (kind === 'schema') return this.#collectOfSchema(at);
    if (isSwagger && (kind === 'parameter' || kind === 'header')) {
      const keywords = at.entries().filter(([key]) => key !== 'required');
      return this.#collectOfSchema(at.with(Object.fromEntries(keywords)));
    }
    if (!at.get('schema').exists) return;
    const schema = this.#context.schemas.read(at.get('schema'), 'Example');
    const direction = directionOf(node);
    const add = (example: Cursor, mediaType: string | undefined): void => {
      const mayBeText = mediaType === undefined || !isJson(essenceOf(mediaType) ?? '');
      const isOpaque = mediaType !== undefined && mayBeText && typeof example.value === 'string';
      if (example.value !== undefined && !isOpaque)
        this.#samples.push({ kind: 'example', at: example, schema, direction, mayBeText });
    };
    const mediaType = kind === 'mediaType' ? node.key : undefined;
    add(at.get('example'), mediaType);
    for (const [key, entry] of at.get('examples').entries()) {
      const example = targetOf(entry, this.#context) ?? entry;
      if (isSwagger) add(entry, key);
      else
        add(
          example.get(example.peek('dataValue') === undefined ? 'value' : 'dataValue'),
          mediaType,
        );
    }
  }

  check(reporter: Reporter): void {
    const { set } = this.#context.schemas;
    const graph = new SchemaGraph(
      Object.fromEntries(
        set.definitions.map((one) => [referenceTo(one), one.schema as RuntimeSchema]),
      ),
    );
    const validators = {
      request: new Validator(graph, 'request'),
      response: new Validator(graph, 'response'),
    };
    const reported = new Set<string>();
    for (const { kind, at, schema, direction, mayBeText } of this.#samples) {
      const ways = direction ? [direction] : (['response', 'request'] as const);
      const passes = (value: unknown): boolean =>
        ways.some((way) => validators[way].checkOf(schema)(value));
      if (passes(at.value) || (mayBeText && this.#isSerialized(at.value as Json, schema, passes)))
        continue;
      const fault = firstFault(validators[ways[0]], schema, at.value);
      // An example that several operations share is reported once.
      if (!fault || reported.size === reported.add(at.source.url + at.pointer).size) continue;
      const subject = fault.pointer === '' ? 'it' : parsePointer(fault.pointer).join('.');
      const spot = parsePointer(fault.pointer).reduce((parent, key) => parent.get(key), at);
      reporter.report(
        `invalid-${kind}`,
        spot,
        `This ${kind} fails its schema: ${subject} ${fault.message}.`,
      );
    }
  }

  #collectOfSchema(at: Cursor): void {
    const leaf = readLeaf(at.value as Fields, hasLegacySchemas(this.#context.version))?.schema;
    const key = leaf && `${String(leaf.type)} ${leaf.format}`;
    if (leaf && !leaf.format && leaf.type === typeof at.peek('example')) return;
    if (leaf && key && !this.#leaves.has(key)) this.#leaves.set(key, leaf);
    const schema = key
      ? (this.#leaves.get(key) as Schema)
      : this.#context.schemas.read(at, 'Example');
    if (at.peek('default') !== undefined)
      this.#samples.push({ kind: 'default', at: at.get('default'), schema });
    for (const example of [at.get('example'), ...at.get('examples').items()])
      if (example.value !== undefined) this.#samples.push({ kind: 'example', at: example, schema });
  }

  /** The specification lets a parameter's example be written as it is sent. */
  #isSerialized(value: Json, schema: Schema, passes: (value: unknown) => boolean): boolean {
    const types = conjuncts([schema], this.#context.schemas.set).flatMap(
      (part) => typesOf(part) ?? [],
    );
    if (typeof value !== 'string') return false;
    return (
      types.includes('array') ||
      types.includes('object') ||
      passes(convertTo(types, value) ?? value)
    );
  }
}

/** An integer past 2^53 is no fault of a description's. */
function firstFault(
  validator: Validator,
  schema: Schema,
  value: unknown,
): { pointer: string; message: string } | undefined {
  for (const fault of explain(validator, schema, value, ''))
    if (fault.message !== EXACT_INTEGER.message) return fault;
  return undefined;
}

/** Nothing for a webhook, a callback or a component, where either way may be meant. */
function directionOf(start: WalkedNode): Direction | undefined {
  const line: WalkedNode[] = [];
  for (let node: WalkedNode | undefined = start; node; node = node.parent) line.push(node);
  const item = line.find(({ kind }) => kind === 'pathItem');
  if (item?.parent?.kind !== 'document' || !item.key.startsWith('/')) return undefined;
  return line.some(({ kind }) => kind === 'response') ? 'response' : 'request';
}
