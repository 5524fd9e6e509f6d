import type { Content, Type } from '@gen/core';
import type { Shape } from '@gen/runtime/client/operation';
import type { Catalog } from '../types/catalog.ts';
import { printScalar } from '../types/printer.ts';

/** How a body's text becomes its type. Nothing, where that takes no help. */
export function contentShape(content: Content, catalog: Catalog): Shape | undefined {
  const shape = shapeOfContent(content, catalog);
  return shape === 'string' ? undefined : shape;
}

/** For a header in a style, whose parts are plain values. */
export function headerShape(written: Type, catalog: Catalog): Shape {
  const type = catalog.resolve(written);
  const isObject = type.kind === 'object' || type.kind === 'map';
  return isObject ? objectShape(type, catalog, leafShape) : listShape(type, catalog);
}

function shapeOfContent(content: Content, catalog: Catalog): Shape {
  if (content.kind === 'form' || content.kind === 'multipart')
    return objectShape(content.type, catalog, listShape);
  if (content.kind === 'text' || (content.kind === 'events' && content.item === 'data'))
    return leafShape(content.type, catalog);
  if (content.kind !== 'events') return 'string';

  const declared = catalog
    .objectsIn(content.type)
    .flatMap(({ properties }): (readonly [string, (Shape & string) | 'open'])[] => {
      const [event, data] = ['event', 'data']
        .map((key) => properties.find(({ name }) => name === key))
        .map((property) => property && catalog.resolve(property.type));
      const names =
        event?.kind === 'enum' ? event.members.map(({ value }) => String(value)) : ['*'];
      if (data && data.kind !== 'any')
        return names.map((name) => [name, leafShape(data, catalog)] as const);
      return event?.kind === 'enum' ? names.map((name) => [name, 'open'] as const) : [];
    });
  const entries = declared.map(
    ([name, shape]) => [name, shape === 'open' ? 'jsonOrText' : shape] as const,
  );
  // The names tell an event that breaks its schema from one that is not declared, and may be skipped.
  if (declared.every(([, shape]) => shape === 'string' || shape === 'open')) return 'string';
  if (entries.length === 1 && entries[0]?.[0] === '*') return entries[0][1];
  const others = new Set(entries.filter(([name]) => name === '*').map(([, shape]) => shape));
  return { ...Object.fromEntries(entries), ...(others.size > 1 && { '*': 'jsonOrText' }) };
}

function objectShape(
  written: Type,
  catalog: Catalog,
  shapeOf: (type: Type, catalog: Catalog) => Shape,
): Shape {
  const type = catalog.resolve(written);
  const objects = catalog.objectsIn(type);
  const rest = type.kind === 'map' ? type.value : objects.find((object) => object.rest)?.rest;
  const entries = objects.flatMap(({ properties }) =>
    properties.map(({ name, type: ofProperty }) => [name, shapeOf(ofProperty, catalog)] as const),
  );
  return Object.fromEntries(
    rest
      ? [...entries, ['*', shapeOf(rest, catalog)]]
      : entries.filter(([, shape]) => shape !== 'string'),
  );
}

function listShape(written: Type, catalog: Catalog): Shape {
  const type = catalog.resolve(written);
  return type.kind === 'array' ? [leafShape(type.item, catalog)] : leafShape(type, catalog);
}

function leafShape(written: Type, catalog: Catalog): Shape & string {
  const type = catalog.resolve(written);
  if (type.kind === 'scalar')
    return type.scalar === 'null' ? 'json' : (printScalar(type, catalog) as Shape & string);
  if (type.kind === 'any' || type.kind === 'binary') return 'string';
  if (type.kind !== 'enum' && type.kind !== 'union') return 'json';
  const shapes = new Set(
    type.kind === 'enum'
      ? type.members.map(({ value }) => typeof value as Shape & string)
      : type.members.map((member) => leafShape(member, catalog)),
  );
  if (shapes.size === 1) return [...shapes][0] as Shape & string;
  if (!shapes.has('string') && !shapes.has('jsonOrText')) return 'json';
  return shapes.has('json') || shapes.has('jsonOrText') ? 'jsonOrText' : 'string';
}
