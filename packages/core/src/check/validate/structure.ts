import { explain, type Fault } from '@gen/runtime/schema/explain';
import { SchemaGraph } from '@gen/runtime/schema/graph';
import type { Schema } from '@gen/runtime/schema/schema';
import { Validator } from '@gen/runtime/schema/validator';
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { kebabCase } from '../../base/names/casing.ts';
import { closest } from '../../base/names/closest.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../../read/parse/cursor.ts';
import { readLeaf } from '../../read/schema/leaf.ts';
import { hasLegacySchemas } from '../../read/upgrade/version.ts';
import { sectionsOf, type NodeKind } from '../../read/walk/structure.ts';
import type { WalkedNode, Written } from '../../read/walk/walk.ts';
import { OfficialSchemas } from './official.ts';

const OWN_DIALECT =
  /^https?:\/\/(spec\.openapis\.org\/oas\/3\.\d\/dialect|json-schema\.org\/draft\/2020-12)\//;

/** Holds each node to the official schema of its kind. */
export class StructureCheck {
  readonly #written: Written;
  readonly #reporter: Reporter;
  readonly #schemas: OfficialSchemas;
  readonly #validator = new Validator(new SchemaGraph({}), 'request');

  constructor(written: Written, reporter: Reporter) {
    this.#written = written;
    this.#reporter = reporter;
    this.#schemas = new OfficialSchemas(written.version);
  }

  /** Returns whether the node is sound. */
  node(node: WalkedNode): boolean {
    const { kind, at } = node;
    // Most nodes of a large description are plain scalars.
    if (kind === 'schema' && readLeaf(at.value as Fields, this.#written.version === '3.0'))
      return true;
    const schema = this.#schemas.of(node);
    const isLegacy = hasLegacySchemas(this.#written.version);
    if (!schema || (kind === 'schema' && isLegacy && at.peek('$ref') !== undefined)) return true;
    const value = kind === 'schema' ? at.value : plain(at, kind === 'document' ? 3 : 2);
    if (
      this.#validator.checkOf(schema)(value) ||
      (kind === 'schema' && !isLegacy && this.#isForeign(node))
    )
      return true;

    const faults = distinct([...explain(this.#validator, schema, value, '')]);
    if (!this.#reportMisuse(node, faults))
      for (const fault of faults) this.#report(node, fault, schema);
    return false;
  }

  reference({ kind, at }: WalkedNode, target: Cursor | undefined): void {
    const report = (message: string): void =>
      this.#reporter.report('invalid-reference', at.get('$ref'), message);
    const { version, resolver } = this.#written;
    if (!this.#schemas.allowsReference(kind))
      report(`In version ${version}, a $ref can't stand for ${wordsFor(kind)}.`);
    else if (!target) resolver.resolve(at.get('$ref'));
    else if (!isFields(target.value) && !(kind === 'schema' && typeof target.value === 'boolean'))
      report(`This should lead to ${wordsFor(kind)}, but what is there is no object.`);
    else if (this.#kindAt(target) !== undefined && this.#kindAt(target) !== kind) {
      const lack =
        kind === 'parameter' && target.peek('in') === undefined
          ? ', which has no "name" and "in"'
          : '';
      report(
        `This should lead to ${wordsFor(kind)}, but leads to ${wordsFor(this.#kindAt(target) as NodeKind)}${lack}.`,
      );
    }
  }

  /** The kind of the component that a place is. */
  #kindAt({ pointer }: Cursor): NodeKind | undefined {
    const isSwagger = this.#written.version === '2.0';
    const section = (isSwagger ? /^\/(\w+)\/[^/]+$/ : /^\/components\/(\w+)\/[^/]+$/).exec(
      pointer,
    )?.[1];
    return section === undefined
      ? undefined
      : (isSwagger ? SWAGGER_SECTIONS : SECTIONS).get(section);
  }

  /** What a reference takes for another kind has one fault, which is that reference. */
  #reportMisuse({ kind, at, via }: WalkedNode, faults: readonly Fault[]): boolean {
    if (!via) return false;
    const declared = this.#kindAt(at);
    if (declared !== undefined) return declared !== kind;
    const missing = faults.filter(({ message }) => message === 'is required');
    if (kind !== 'parameter' || missing.length < 2) return false;
    this.#reporter.report(
      'invalid-reference',
      via.get('$ref'),
      'This should lead to a parameter, but what is there has no "name" and "in".',
    );
    return true;
  }

  #report({ kind, at }: WalkedNode, { pointer, message }: Fault, schema: Schema): void {
    const keys = parsePointer(pointer);
    const spot = keys.reduce((parent, key) => parent.get(key), at);
    const [key, ownerKey] = [keys.at(-1), keys.at(-2)];
    const whole = `This ${wordsFor(kind).replace(/^an? /, '')}`;
    const owner = ownerKey === undefined ? whole : `"${ownerKey}"`;
    const near =
      ownerKey === undefined && key && closest(key, Object.keys(schema.properties ?? {}));
    const sentence =
      key === undefined
        ? `${whole} ${message}.`
        : message === 'is required'
          ? `${owner} lacks "${key}".`
          : /^is not (an )?allowed/.test(message)
            ? `${owner} can't have "${key}".${near && near !== key ? ` Did you mean "${near}"?` : ''}`
            : `${/^\d+$/.test(key) && ownerKey !== 'responses' ? `This item of ${owner}` : `"${key}"`} ${message}.`;
    const isOfQueries =
      key === 'parameters' &&
      /^(is not allowed|does not match|must contain)/.test(message) &&
      this.#written.version === '3.2';
    this.#reporter.report('invalid-structure', spot, isOfQueries ? QUERYSTRING_FAULT : sentence);
  }

  /** Whether a schema is written in another dialect of JSON Schema, which is not checked. */
  #isForeign(start: WalkedNode): boolean {
    let dialect: unknown;
    for (
      let node: WalkedNode | undefined = start;
      node?.kind === 'schema';
      node = node.via ? undefined : node.parent
    )
      dialect ??= node.at.peek('$schema');
    dialect ??= this.#written.root.peek('jsonSchemaDialect');
    return typeof dialect === 'string' && !OWN_DIALECT.test(dialect);
  }
}

export const QUERYSTRING_FAULT: string =
  'A parameter in the querystring must be the only one of the query.';
const [SWAGGER_SECTIONS, SECTIONS] = [sectionsOf(true), sectionsOf(false)];

function wordsFor(kind: NodeKind): string {
  const words =
    { document: 'description', info: 'info object' }[kind as string] ??
    kebabCase(kind).replace('-', ' ');
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words}`;
}

/** A filter's views hold cursors in the place of values. */
function plain(at: Cursor, depth: number): unknown {
  const { value } = at;
  const isView =
    depth > 0 &&
    typeof value === 'object' &&
    value !== null &&
    Object.values(value).some((child) => child instanceof at.constructor);
  if (!isView) return value;
  return Array.isArray(value)
    ? at.items().map((item) => plain(item, depth - 1))
    : Object.fromEntries(at.entries().map(([key, child]) => [key, plain(child, depth - 1)]));
}

/** The first fault of each place, and no vague one beside one that is exact. */
function distinct(faults: readonly Fault[]): Fault[] {
  const isVague = ({ message }: Fault): boolean => /alternatives|does not match/.test(message);
  const exact = faults.filter((fault) => !isVague(fault));
  const kept = exact.length > 0 ? exact : faults;
  return kept.filter(
    ({ pointer }, index) => kept.findIndex((other) => other.pointer === pointer) === index,
  );
}
