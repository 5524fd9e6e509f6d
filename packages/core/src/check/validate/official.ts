// The official schemas, cut into one for each kind of node. Each stops at the nodes inside it, which
// the walk visits by itself. So references are followed, and a fault is found where it is.
import { createRequire } from 'node:module';
import type { Schema } from '@gen/runtime/schema/schema';
import { kebabCase, pascalCase } from '../../base/names/casing.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import { hasLegacySchemas, type Version } from '../../read/upgrade/version.ts';
import type { NodeKind } from '../../read/walk/structure.ts';
import type { WalkedNode } from '../../read/walk/walk.ts';
import { openApiKeywords } from './vocabulary.ts';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_4_FILE = 'ajv-draft-04/dist/refs/json-schema-draft-04.json';
const DRAFT_2020_FOLDER = 'ajv/dist/refs/json-schema-2020-12';

const OBJECT: Schema = { type: 'object' };
const OBJECT_OR_BOOLEAN: Schema = { type: ['object', 'boolean'] };
const NODES =
  /^(info|server|tag|path-item|operation|parameter|request-body|response|header|media-type|encoding|example|link|callbacks?|security-scheme|schema|file-schema|(json-)?reference|.*-or-reference)$/;
const MAPS = new Set(['properties', 'patternProperties', 'dependentSchemas']);
const LISTS = new Set(['allOf', 'oneOf', 'anyOf']);
const SINGLE =
  /^(items|contains|not|if|then|else|propertyNames|(additional|unevaluated)Properties)$/;
const IGNORED = /^(\$|(id|title|description|default|definitions|deprecated|additionalItems)$)/;

export class OfficialSchemas {
  readonly #version: Version;
  readonly #root: Fields;
  readonly #following: string[] = [];
  readonly #known = new Map<string, Schema | undefined>();

  constructor(version: Version) {
    const path = `@seriousme/openapi-schema-validator/schemas/v${version}/schema.json`;
    this.#version = version;
    this.#root = loadJson(path);
  }

  /** Nothing for a kind that this version does not have, which the node's parent has been told. */
  of(node: WalkedNode): Schema | undefined {
    const name = this.#version === '2.0' ? swaggerName(node) : node.kind;
    if (!this.#known.has(name)) this.#known.set(name, this.#make(name));
    return this.#known.get(name);
  }

  /** Whether a `$ref` may stand for a node of this kind. */
  allowsReference(kind: NodeKind): boolean {
    if (this.#version === '2.0')
      return ['schema', 'parameter', 'response', 'pathItem'].includes(kind);
    const inPlace = ['document', 'info', 'server', 'tag', 'operation', 'encoding'];
    return kind === 'mediaType' ? this.#version === '3.2' : !inPlace.includes(kind);
  }

  #make(name: string): Schema | undefined {
    if (name === 'document') return this.#convert(this.#root, this.#root);
    if (name === 'schema' && !hasLegacySchemas(this.#version)) return this.#dialect();
    const definitions = (this.#root['$defs'] ?? this.#root['definitions']) as Record<
      string,
      Fields
    >;
    const key =
      { '2.0': name, '3.0': pascalCase(name) }[this.#version as string] ??
      kebabCase(name).replace('callback', 'callbacks');
    const schemes = (definitions['securityDefinitions']?.['additionalProperties'] ?? {}) as Fields;
    const definition =
      this.#version === '2.0' && name === 'securityScheme' ? schemes : definitions[key];
    return definition && this.#convert(definition, this.#root);
  }

  /** JSON Schema 2020-12 with OpenAPI's keywords. Its vocabularies are merged, since none has a keyword of another. */
  #dialect(): Schema {
    const parts = loadJson(`${DRAFT_2020_FOLDER}/schema.json`)['allOf'] as { $ref: string }[];
    const vocabularies = parts.map(({ $ref }) => loadJson(`${DRAFT_2020_FOLDER}/${$ref}.json`));
    const keywords = vocabularies.map((one) => this.#convert(one, one).properties);
    return {
      properties: Object.assign({}, ...keywords, openApiKeywords(this.#version)) as Record<
        string,
        Schema
      >,
    };
  }

  #convert(written: unknown, root: Fields): Schema {
    if (!isFields(written)) return written === false ? { not: {} } : {};
    if (written['$dynamicRef'] !== undefined) return OBJECT_OR_BOOLEAN;
    const convert = (child: unknown): Schema => this.#convert(child, root);
    const schema: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(written)) {
      if (MAPS.has(key))
        schema[key] = Object.fromEntries(
          Object.entries(value as Fields).map(([name, child]) => [name, convert(child)]),
        );
      // An object and a reference to one are the same here.
      else if (LISTS.has(key)) schema[key] = [...new Set((value as unknown[]).map(convert))];
      else if (SINGLE.test(key))
        schema[key] = value === false && key.endsWith('Properties') ? false : convert(value);
      else if (!IGNORED.test(key)) schema[key] = value;
    }
    if (written['exclusiveMinimum'] === true) schema['exclusiveMinimum'] = written['minimum'];
    // A pattern that is valid only without the `u` flag is valid, and is checked elsewhere.
    if (schema['format'] === 'regex') delete schema['format'];
    // Repeated parameters and tags are no matter of equal objects, and are found by other checks.
    if (isOfNodes(schema['items'] as Schema | undefined)) delete schema['uniqueItems'];

    const { $ref } = written;
    if (typeof $ref !== 'string') return schema;
    const target = this.#follow($ref, root);
    return Object.keys(schema).length === 0
      ? target
      : { ...schema, allOf: [target, ...((schema['allOf'] ?? []) as Schema[])] };
  }

  #follow(reference: string, from: Fields): Schema {
    const root = reference.startsWith(DRAFT_4) ? loadJson(DRAFT_4_FILE) : from;
    const keys = parsePointer(reference.slice(reference.indexOf('#') + 1));
    const name = root === this.#root && keys.length === 2 ? kebabCase(keys[1] as string) : '';
    if (name === 'schema' && !hasLegacySchemas(this.#version)) return OBJECT_OR_BOOLEAN;
    if (NODES.test(name)) return OBJECT;
    // Swagger's `items` may hold `items`, which no description does more than a few times.
    if (this.#following.filter((other) => other === reference).length > 4) return OBJECT;
    this.#following.push(reference);
    const schema = this.#convert(
      keys.reduce((node, key) => node[key] as Fields, root),
      root,
    );
    this.#following.pop();
    return schema;
  }
}

function loadJson(path: string): Fields {
  return createRequire(import.meta.url)(path) as Fields;
}

function isOfNodes(items: Schema | undefined): boolean {
  return items?.oneOf?.[0] === OBJECT;
}

function swaggerName({ kind, at, parent }: WalkedNode): string {
  if (kind === 'parameter') return at.peek('in') === 'body' ? 'bodyParameter' : 'nonBodyParameter';
  return kind === 'schema' && at.peek('type') === 'file' && parent?.kind === 'response'
    ? 'fileSchema'
    : kind;
}
