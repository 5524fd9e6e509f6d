/** The kinds of object that a description is made of. Swagger 2.0 has some of them. */
export type NodeKind =
  | 'document'
  | 'info'
  | 'server'
  | 'tag'
  | 'pathItem'
  | 'operation'
  | 'parameter'
  | 'requestBody'
  | 'response'
  | 'header'
  | 'mediaType'
  | 'encoding'
  | 'example'
  | 'link'
  | 'callback'
  | 'securityScheme'
  | 'schema';

/** What a field holds: one node, or a list or a map of them. An `extensible` map may have `x-` keys too. */
export type Slot = readonly [kind: NodeKind, shape: 'one' | 'many' | 'extensible'];

type Slots = ReadonlyMap<string, Slot>;

export const METHODS: readonly string[] = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
  'trace',
  'query',
];

/** Where a schema keeps others that apply only where they are referred to. */
export const DEFINITIONS: readonly string[] = ['$defs', 'definitions'];

const one = (kind: NodeKind): Slot => [kind, 'one'];
const many = (kind: NodeKind): Slot => [kind, 'many'];
const each = (keys: readonly string[], slot: Slot): Record<string, Slot> =>
  Object.fromEntries(keys.map((key) => [key, slot]));
const slots = (fields: Record<string, Slot>): Slots => new Map(Object.entries(fields));

const OF_A_VALUE = { schema: one('schema'), content: many('mediaType'), examples: many('example') };
const OF_PARTS = {
  encoding: many('encoding'),
  prefixEncoding: many('encoding'),
  itemEncoding: one('encoding'),
};

export const SLOTS: Readonly<Partial<Record<NodeKind, Slots>>> = {
  document: slots({
    info: one('info'),
    servers: many('server'),
    tags: many('tag'),
    paths: ['pathItem', 'extensible'],
    webhooks: many('pathItem'),
  }),
  pathItem: slots({
    ...each(METHODS, one('operation')),
    additionalOperations: many('operation'),
    parameters: many('parameter'),
    servers: many('server'),
  }),
  operation: slots({
    parameters: many('parameter'),
    requestBody: one('requestBody'),
    responses: ['response', 'extensible'],
    callbacks: many('callback'),
    servers: many('server'),
  }),
  parameter: slots(OF_A_VALUE),
  header: slots(OF_A_VALUE),
  requestBody: slots({ content: many('mediaType') }),
  response: slots({
    headers: many('header'),
    content: many('mediaType'),
    links: many('link'),
    schema: one('schema'),
  }),
  mediaType: slots({
    schema: one('schema'),
    itemSchema: one('schema'),
    examples: many('example'),
    ...OF_PARTS,
  }),
  encoding: slots({ headers: many('header'), ...OF_PARTS }),
  link: slots({ server: one('server') }),
  schema: slots({
    ...each(
      'items additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties propertyNames contentSchema not if then else'.split(
        ' ',
      ),
      one('schema'),
    ),
    ...each(
      'properties patternProperties dependentSchemas prefixItems allOf oneOf anyOf $defs definitions'.split(
        ' ',
      ),
      many('schema'),
    ),
  }),
};

/** Where reusable nodes of each kind are kept: under `components`, or at the top in Swagger 2.0. */
export function sectionsOf(isSwagger: boolean): ReadonlyMap<string, NodeKind> {
  const shared = { parameters: 'parameter', responses: 'response' } as const;
  return new Map(
    Object.entries<NodeKind>(
      isSwagger
        ? { definitions: 'schema', ...shared, securityDefinitions: 'securityScheme' }
        : {
            schemas: 'schema',
            ...shared,
            examples: 'example',
            requestBodies: 'requestBody',
            headers: 'header',
            securitySchemes: 'securityScheme',
            links: 'link',
            callbacks: 'callback',
            pathItems: 'pathItem',
            mediaTypes: 'mediaType',
          },
    ),
  );
}
