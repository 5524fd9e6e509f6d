/** What a tag of a schema takes, and the kinds of value that it applies to. */
export interface Constraint {
  readonly takes: 'number' | 'count' | 'switch' | 'word' | 'pattern';
  readonly on: readonly Kind[];
}

export type Kind = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object' | 'binary';

const number: Constraint = { takes: 'number', on: ['number'] };
const length: Constraint = { takes: 'count', on: ['string', 'binary'] };

export const CONSTRAINTS: ReadonlyMap<string, Constraint> = new Map<string, Constraint>([
  ['format', { takes: 'word', on: ['string', 'number'] }],
  ['integer', { takes: 'switch', on: ['number'] }],
  ['minimum', number],
  ['maximum', number],
  ['exclusiveMinimum', number],
  ['exclusiveMaximum', number],
  ['multipleOf', number],
  ['minLength', length],
  ['maxLength', length],
  ['pattern', { takes: 'pattern', on: ['string'] }],
  ['contentMediaType', { takes: 'word', on: ['string', 'binary'] }],
  ['contentEncoding', { takes: 'word', on: ['string'] }],
  ['minItems', { takes: 'count', on: ['array'] }],
  ['maxItems', { takes: 'count', on: ['array'] }],
  ['uniqueItems', { takes: 'switch', on: ['array'] }],
  ['minProperties', { takes: 'count', on: ['object'] }],
  ['maxProperties', { takes: 'count', on: ['object'] }],
  ['additionalProperties', { takes: 'switch', on: ['object'] }],
]);

export const OF_VALUES: readonly string[] = [
  ...CONSTRAINTS.keys(),
  ...words('default defaultValue example readOnly writeOnly title description deprecated'),
  ...words('name ignore style explode allowReserved contentType status'),
];
export const OF_METHODS: readonly string[] = [
  ...CONSTRAINTS.keys(),
  ...words(
    'route operationId summary description tag security deprecated status contentType ignore',
  ),
];
export const OF_GROUPS: readonly string[] = words('tag description security deprecated');
export const OF_API: readonly string[] = words(
  'title version description server securityScheme scope security',
);

export const KNOWN: ReadonlySet<string> = new Set([...OF_VALUES, ...OF_METHODS, ...OF_API]);

/** The tags of JSDoc, TSDoc and TypeDoc that say nothing of the wire. */
export const IGNORED: ReadonlySet<string> = new Set(
  words(
    'abstract access alpha argument arg async augments author beta category class constant constructor ' +
      'copyright document enum eventProperty exception experimental extends file fileoverview function group ' +
      'hidden implements import inheritDoc inheritdoc interface internal label license link member memberof ' +
      'method module note overload override packageDocumentation param private privateRemarks prop property ' +
      'protected public readonly remarks return returns satisfies sealed see since static template throws ' +
      'todo typedef typeParam version virtual yields',
  ),
);

function words(text: string): string[] {
  return text.split(' ');
}
