import { apiOf, readDescription } from '../src/testing.ts';

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const object = (properties, required = []) => ({ type: 'object', properties, required });
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const STRING = { type: 'string' };

export const withSchemas = (schemas, openapi = '3.1.0') => ({ openapi, components: { schemas } });
export const withPaths = (paths, rest = {}) => ({ openapi: '3.1.0', paths, ...rest });

/** A type in a short notation of its own. */
export function show(type) {
  const parts = {
    scalar: () => type.scalar,
    enum: () => type.members.map(({ value }) => JSON.stringify(value)).join(' | '),
    array: () => `[${show(type.item)}]`,
    tuple: () =>
      `(${[...type.items.map(show), ...(type.rest ? [`...${show(type.rest)}`] : [])].join(', ')})`,
    map: () => `Map<${show(type.value)}>`,
    object: () => {
      const members = type.properties.map(
        ({ name, required, type }) => `${name}${required ? '' : '?'}: ${show(type)}`,
      );
      return `{ ${[...members, ...(type.rest ? [`...${show(type.rest)}`] : [])].join(', ')} }`;
    },
    union: () => type.members.map(show).join(' | '),
    intersection: () => type.members.map((member) => `(${show(member)})`).join(' & '),
    reference: () => type.id,
  };
  return `${parts[type.kind]?.() ?? type.kind}${type.nullable && type.scalar !== 'null' ? ' | null' : ''}`;
}

export function shown(api) {
  return Object.fromEntries(api.types.map(({ id, type }) => [id, show(type)]));
}

export async function typesOf(schemas, version?) {
  return shown(await apiOf(withSchemas(schemas, version)));
}

export async function codesOf(description, files?) {
  return (await readDescription(description, files)).diagnostics.map(({ code }) => code);
}
