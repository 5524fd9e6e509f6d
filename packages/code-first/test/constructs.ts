/** What the constructs may refer to. */
export const PRELUDE = `
import type { Money, Address as Theirs } from './money';
interface Pet {
  /** @format int32 @minimum 1 */
  readonly id: number;
  /** @minLength 2 */
  name: string;
  tag?: string;
}
/** @format email */
type Email = string;
type Status = 'new' | 'sold';
interface Page<Item> { items: Item[]; next?: string }
type Maybe<T> = T | null;
`;

export const OTHER_FILE = `
export interface Money { /** @minimum 0 */ cents: number }
export interface Address { iban: string }`;

const pet = { id: 1, name: 'Rex' };
const time = '2030-01-02T03:04:05Z';

/** A type, values that it accepts, values that it refuses, and what else it needs declared. */
export const CONSTRUCTS = [
  ['string', [''], [1, null]],
  ['number', [1.5], ['1']],
  ['boolean', [true, false], [0]],
  ['null', [null], [0]],
  ['unknown', [null, {}, 1], []],
  ['object', [{ a: 1 }], ['a']],
  ['bigint', [1], [1.5, '1']],
  ['Date', [time], ['soon', 1]],
  ['Date | null', [time, null], ['soon']],
  ["'a'", ['a'], ['b']],
  ['-1.5', [-1.5], [1.5]],
  ['true', [true], [false]],
  ['1n | 2n', [2], [3]],
  ["'a' | 1 | true", ['a', 1, true], [false, 2, 'b']],
  ["'a' | null", ['a', null], ['b']],
  ['boolean | null', [false, null], [0]],
  ['string | number', ['a', 1], [true]],
  ['Status | null', ['new', null], ['old']],
  ["Status | 'gone'", ['gone', 'new'], ['old']],
  ["'a' | (string & {})", ['a', 'z'], [1]],
  ['Email', ['a@b.co'], ['a']],
  ['Email | null', ['a@b.co', null], ['a']],
  ['Maybe<Email>', ['a@b.co', null], ['a']],
  ['Email[]', [['a@b.co']], [['a']]],
  ['Array<Email>', [[]], [['a']]],
  ['ReadonlyArray<Email | null>', [[null]], [['a']]],
  ['readonly number[][]', [[[1]]], [[1]]],
  ['Names', [['a']], [[1]], 'interface Names extends Array<string> {}'],
  ['[]', [[]], [[1]]],
  ['[Email, number]', [['a@b.co', 1]], [['a', 1], ['a@b.co'], ['a@b.co', 1, 2]]],
  ['[x: number, y?: number]', [[1], [1, 2]], [[], [1, null]]],
  ['[string, ...number[]]', [['a'], ['a', 1, 2]], [['a', 'b'], []]],
  ['[Email, ...Email[]]', [['a@b.co']], [[], ['a']]],
  ['[...Pair, boolean]', [[1, 2, true]], [[1, 2]], 'type Pair = [number, number];'],
  [
    'Pet',
    [pet, { ...pet, more: 1 }],
    [{ id: 0, name: 'Rex' }, { id: 1.5, name: 'Rex' }, { id: 1 }],
  ],
  ['{ a?: Status }', [{}, { a: 'new' }], [{ a: null }]],
  ['{ a: string | undefined }', [{}, { a: '' }], [{ a: 1 }]],
  ["{ 'a-b': 1; 2: 2; __proto__x: 3 }", [{ 'a-b': 1, 2: 2, __proto__x: 3 }], [{ 'a-b': 1 }]],
  ['{ a: 1; b?: never } | { b: 1; a?: never }', [{ a: 1 }, { b: 1 }], [{ a: 1, b: 1 }]],
  [
    'Dog',
    [{ ...pet, barks: true }],
    [pet, { id: 0, name: 'Rex', barks: true }],
    'interface Dog extends Pet { barks: boolean }',
  ],
  ['Merged', [{ a: 1, b: 1 }], [{ a: 1 }], 'interface Merged { a: 1 } interface Merged { b: 1 }'],
  ['Dto', [{ a: '' }], [{}], 'class Dto { a!: string; static b = 1 }'],
  ['Pet & { age: number }', [{ ...pet, age: 1 }], [pet, { id: 0, name: 'Rex', age: 1 }]],
  ['({ a: 1 } | { b: 1 }) & { c: 1 }', [{ a: 1, c: 1 }], [{ a: 1 }, { c: 1 }]],
  ['Id', ['a'], [{}], "type Id = string & { readonly __brand: 'Id' };"],
  ['Page<Pet>', [{ items: [pet] }], [{ items: [{}] }]],
  ['Page<Email>', [{ items: ['a@b.co'] }], [{ items: ['a'] }]],
  [
    '[Page<Email>, Page<string>]',
    [[{ items: [] }, { items: ['a'] }]],
    [[{ items: ['a'] }, { items: [] }]],
  ],
  ['Page<Page<Email | null>>', [{ items: [{ items: [null] }] }], [{ items: [{ items: ['a'] }] }]],
  ['Mails', [{ items: ['a@b.co'] }], [{ items: ['a'] }], 'interface Mails extends Page<Email> {}'],
  ['Box', [{ value: '' }], [{ value: 1 }], 'interface Box<T = string> { value: T }'],
  [
    'Result<Email>',
    [{ ok: true, value: 'a@b.co' }, { ok: false }],
    [{ ok: true, value: 'a' }],
    'type Result<T> = { ok: true; value: T } | { ok: false };',
  ],
  ['Some<Email>', [['a@b.co']], [[], ['a']], '/** @minItems 1 */\ntype Some<T> = T[];'],
  ['Partial<Pet>', [{}], [{ id: 0 }, { name: 'a' }]],
  ['Required<Pet>', [{ ...pet, tag: '' }], [pet]],
  ['Readonly<Pet>', [pet], [{ ...pet, id: 0 }]],
  ["Pick<Pet, 'id'>", [{ id: 1 }], [{ id: 0 }, {}]],
  ["Omit<Pet, 'id'>", [{ name: 'Rex' }], [{ name: 'R' }]],
  ["Partial<Pick<{ to: Email }, 'to'>>", [{}, { to: 'a@b.co' }], [{ to: 'a' }]],
  ['Partial<Page<Email>>', [{}], [{ items: ['a'] }]],
  ["Pet['id']", [1], [0]],
  ["Page<Pet>['items'][number]", [pet], [{}]],
  ['keyof Pet', ['tag'], ['age']],
  ["Exclude<Status, 'new'>", ['sold'], ['new']],
  ['Extract<Status | number, string>', ['new'], [1]],
  ['NonNullable<Email | null>', ['a@b.co'], [null, 'a']],
  ['Awaited<Promise<Pet>>', [pet], [{}]],
  ['Record<string, Email>', [{ a: 'a@b.co' }], [{ a: 'a' }]],
  ['Record<Status, number>', [{ new: 1, sold: 1 }], [{ new: 1 }]],
  ['Partial<Record<Status, Email>>', [{ new: 'a@b.co' }], [{ new: 'a' }]],
  ['Record<number, string>', [{ 1: '' }], [{ a: '' }]],
  ['Record<`x-${string}`, 1>', [{ 'x-a': 1 }], [{ a: 1 }, { 'x-a': 2 }]],
  ['Record<string, never>', [{}], [{ a: 1 }]],
  ['{ size: number; [key: string]: number }', [{ size: 1, a: 2 }], [{ size: 1, a: '' }]],
  ['{ [Key in keyof Pet]: boolean }', [{ id: true, name: false }], [pet]],
  [
    '{ [Key in keyof Pet]-?: Pet[Key] | null }',
    [{ id: null, name: 'Rex', tag: null }],
    [{ id: 0, name: null, tag: null }],
  ],
  [
    '{ [Key in keyof Pet as `pet_${Key}`]: Pet[Key] }',
    [{ pet_id: 1, pet_name: 'Rex' }],
    [{ pet_id: 0, pet_name: 'Rex' }],
  ],
  [
    'Deep<{ a: { b: Pet } }>',
    [{ a: { b: {} } }],
    [{ a: { b: { id: 0 } } }],
    'type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;',
  ],
  ['Pet extends { id: infer Id } ? Id[] : never', [[1]], [['a']]],
  ['`pet_${number}`', ['pet_1', 'pet_-1.5'], ['pet_', 'pet_a', 'xpet_1']],
  ['`${Status}.${bigint}`', ['new.1'], ['newx1', 'new.1.5']],
  ['`${string}-${number}`', ['a-1'], ['a-b-1']],
  ['`${Status}!`', ['new!'], ['new']],
  ['Uppercase<Status>', ['NEW'], ['new']],
  ['Lowercase<string>', ['é1'], ['É']],
  ['Color', ['r'], ['Red'], "enum Color { Red = 'r', Green = 'g' }"],
  ['Level', [0, 5], [1], 'const enum Level { Low, High = 5 }'],
  ['Color.Red', ['r'], ['g'], "enum Color { Red = 'r', Green = 'g' }"],
  ['Only | null', ['a', null], ['b'], "enum Only { A = 'a' }"],
  ['keyof typeof Color', ['Red'], ['r'], "enum Color { Red = 'r', Green = 'g' }"],
  ['(typeof SIZES)[number]', ['s'], ['x'], "const SIZES = ['s', 'm'] as const;"],
  [
    'Role',
    ['a'],
    ['Admin'],
    "const Role = { Admin: 'a', User: 'u' } as const; type Role = (typeof Role)[keyof typeof Role];",
  ],
  [
    'ReturnType<typeof make>',
    [{ a: 1, b: [''] }],
    [{ a: 1 }],
    "function make() { return { a: 1, b: ['x'] }; }",
  ],
  ['Parameters<(a: string, b: number) => void>', [['', 1]], [['']]],
  [
    'Tree',
    [{ children: [{ children: [] }] }],
    [{ children: [{}] }],
    'interface Tree { children: Tree[] }',
  ],
  [
    'Json',
    [{ a: [1, null, { b: '' }] }],
    [],
    'type Json = string | number | null | Json[] | { [key: string]: Json };',
  ],
  ['Nested', [[[1], 2]], [[['a']]], 'type Nested = (number | Nested)[];'],
  [
    'Link<Email>',
    [{ value: 'a@b.co', next: null }],
    [{ value: 'a@b.co', next: { value: 'a', next: null } }],
    'interface Link<T> { value: T; next: Link<T> | null }',
  ],
  [
    'Step',
    [{ n: 1, next: { next: {} } }],
    [{ n: 1, next: { next: { n: '' } } }],
    'interface Step { n: number; next?: Partial<Step> }',
  ],
  [
    'Deep<Tree>',
    [{ left: { left: {} } }],
    [{ left: { left: { n: '' } } }],
    'interface Tree { n: 1; left?: Tree } type Deep<T> = { [K in keyof T]?: Deep<T[K]> };',
  ],
  [
    "{ kind: 'a'; a: 1 } | { kind: 'b' | 'c' } | null",
    [{ kind: 'c' }, null],
    [{ kind: 'a' }, { kind: 'd' }],
  ],
  ['Money', [{ cents: 0 }], [{ cents: -1 }]],
  [
    '[Address, Theirs]',
    [[{ city: '' }, { iban: '' }]],
    [[{ iban: '' }, { city: '' }]],
    'interface Address { city: string }',
  ],
  ["import('./money').Money", [{ cents: 0 }], [{ cents: -1 }]],
  ["import('openapi3-ts').oas31.DiscriminatorObject", [{ propertyName: '' }], [{}]],
  ['Shop.Item', [{ a: 1 }], [{}], 'namespace Shop { export interface Item { a: 1 } }'],
  [
    '{ /** @integer @exclusiveMinimum 0 @exclusiveMaximum 9 @multipleOf 2 */ a: number | null }',
    [{ a: 2 }, { a: null }],
    [{ a: 0 }, { a: 3 }, { a: 10 }],
  ],
  ['{ /** @pattern ^[^@ ]+@x$ */ a: string }', [{ a: 'a@x' }], [{ a: 'a@y' }]],
  [
    '{ /** @maxLength 6 */ a: Email | null }',
    [{ a: 'a@b.co' }, { a: null }],
    [{ a: 'ab@c.de' }, { a: 'a' }],
  ],
  ['{ /** @uniqueItems @maxItems 2 @format uuid */ a: string[] }', [{ a: [] }], [{ a: ['a'] }]],
  ['{ /** @integer */ a: Amount }', [{ a: 1 }], [{ a: 1.5 }], 'type Amount = number;'],
  [
    '{ /** @minimum 1 @minLength 1 */ a: string | number }',
    [{ a: 1 }, { a: 'a' }],
    [{ a: 0 }, { a: '' }],
  ],
  [
    'Closed',
    [{ a: 1 }],
    [{}, { a: 1, b: 1 }],
    '/** @additionalProperties false @minProperties 1 */\ninterface Closed { a?: 1 }',
  ],
  ['Work', ['a@b.co'], ['a', 'abcdef@g.hi'], '/** @maxLength 8 */\ntype Work = Email;'],
  ['{ a: 1; /** @ignore */ b: () => void }', [{ a: 1 }], [{}]],
];
