import type { Api } from '../../base/ir/api.ts';
import { compact } from '../../base/ir/compact.ts';
import type { Schema, XmlNodeType, XmlObject } from '../../base/ir/schema.ts';
import { isFields } from '../../base/values/fields.ts';
import type { DocumentContext } from '../fields/context.ts';
import { readFlag, readText, reportKind } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { OpenSchema, SchemaSet } from './schema-set.ts';

const NODE_TYPES: readonly XmlNodeType[] = ['element', 'attribute', 'text', 'cdata', 'none'];

/** Gives `xml` to the schemas that an XML body leads to. All others are spared it. */
export function readXmlObjects(api: Api, set: SchemaSet, context: DocumentContext): void {
  const roots: Schema[] = [];
  for (const { body, responses } of [...api.operations, ...api.webhooks])
    for (const { content } of body ? [body, ...responses] : responses)
      for (const { xml } of content) if (xml) roots.push(xml.schema);

  const atRoot = closure(roots, (schema) => [...inPlace(schema, set), schema.items]);
  const all = closure(roots, (schema) => [...inPlace(schema, set), ...inside(schema)]);
  for (const schema of all) {
    const written = readXmlObject(set.originOf(schema).at, context);
    const key = set.definitionOf(schema)?.key;
    const xml = compact({
      ...written,
      ...(context.version === '3.2'
        ? { inferredName: key }
        : { rootName: atRoot.has(schema) ? key : undefined }),
    });
    if (Object.keys(xml).length > 0) (schema as OpenSchema).xml = xml;
  }
}

function readXmlObject(owner: Cursor, context: DocumentContext): XmlObject {
  const at = owner.get('xml');
  if (at.exists && !isFields(at.value)) reportKind(at, 'an object', context);
  if (!isFields(at.value)) return {};
  const text = (key: string): string | undefined => readText(at, key, context) || undefined;
  const written = text('nodeType');
  const known = NODE_TYPES.find((type) => type === written);
  if (written && !known) reportKind(at.get('nodeType'), `one of ${NODE_TYPES.join(', ')}`, context);
  const nodeType =
    known ??
    (readFlag(at, 'attribute', context)
      ? 'attribute'
      : readFlag(at, 'wrapped', context)
        ? 'element'
        : // Azure's descriptions, which are older than `nodeType`.
          readFlag(at, 'x-ms-text', context)
          ? 'text'
          : undefined);
  return compact({
    name: text('name'),
    namespace: text('namespace'),
    prefix: text('prefix'),
    // A reference that is no node leaves the decision to its target.
    nodeType: nodeType === 'none' && owner.peek('$ref') !== undefined ? undefined : nodeType,
  });
}

function closure(
  roots: readonly Schema[],
  next: (schema: Schema) => readonly (Schema | undefined)[],
): Set<Schema> {
  const found = new Set(roots);
  for (const schema of found) for (const other of next(schema)) if (other) found.add(other);
  return found;
}

function inPlace(schema: Schema, set: SchemaSet): (Schema | undefined)[] {
  const { $ref, allOf = [], oneOf = [], anyOf = [], dependentSchemas = {} } = schema;
  const { mapping = {}, defaultMapping } = schema.discriminator ?? {};
  return [
    ...[$ref, defaultMapping, ...Object.values(mapping)].map((one) => set.targetOf(one)?.schema),
    ...[allOf, oneOf, anyOf, Object.values(dependentSchemas)].flat(),
    schema.then,
    schema.else,
  ];
}

function inside(schema: Schema): (Schema | undefined)[] {
  const { properties = {}, patternProperties = {}, prefixItems = [] } = schema;
  return [
    ...[Object.values(properties), Object.values(patternProperties), prefixItems].flat(),
    schema.items,
    schema.additionalProperties,
    schema.unevaluatedProperties,
  ];
}
