import type { ReadOptions } from '../../read/open/open.ts';
import type { OptionDefinition, OptionValues } from './options.ts';

const TEXTS = { type: 'array', items: { type: 'string' } } as const;

/** The options that say how a description is read. */
export const READING_OPTIONS: Readonly<Record<string, OptionDefinition>> = {
  overlays: {
    ...TEXTS,
    description: 'Overlays to apply, in order: files or URLs.',
    'x-path': true,
  },
  include: {
    ...TEXTS,
    description: 'Keep only what matches a filter, such as tag:pets or path:/pets/**.',
  },
  exclude: {
    ...TEXTS,
    description:
      'Leave out what matches a filter, such as extension:x-internal or property:Pet.secret.',
  },
  keepUnusedSchemas: {
    type: 'boolean',
    description: 'Keep the schemas that a filter leaves unused, or that only an x- section uses.',
    'x-default': false,
  },
  allowRemoteRefs: { type: 'boolean', description: 'Follow a $ref to a URL.', 'x-default': false },
  limits: {
    type: 'object',
    description:
      'What the description may cost to read: bytes, nesting, nodes and downloadSeconds.',
    properties: {
      bytes: { type: 'integer', minimum: 1 },
      nesting: { type: 'integer', minimum: 1, maximum: 1000 },
      nodes: { type: 'integer', minimum: 1 },
      downloadSeconds: { type: 'number', minimum: 0, maximum: 86_400 },
    },
  },
};

/** The options that every target has, and that the core carries out. */
export const SHARED_OPTIONS: Readonly<Record<string, OptionDefinition>> = {
  ...READING_OPTIONS,
  strict: {
    type: 'boolean',
    description: 'Refuse a description that fails gen validate.',
    'x-default': false,
  },
  descriptions: {
    type: 'boolean',
    description: "Make comments of the description's summaries and descriptions.",
    'x-default': true,
  },
  header: { type: 'string', description: 'A comment for the top of each generated file.' },
  templates: {
    type: 'string',
    description: "A folder of templates that take the place of the target's own.",
    'x-path': true,
  },
  context: { type: 'object', description: 'Values that your templates see as it.user.' },
};

/** `locate` turns a stored path into one that can be read. */
export function readOptionsOf(
  options: OptionValues,
  locate: (path: string) => string,
): ReadOptions & { strict: boolean } {
  const given = Object.keys(READING_OPTIONS).filter((name) => options[name] !== undefined);
  return {
    ...Object.fromEntries(given.map((name) => [name, options[name]])),
    overlays: ((options['overlays'] ?? []) as string[]).map(locate),
    strict: options['strict'] === true,
  };
}
