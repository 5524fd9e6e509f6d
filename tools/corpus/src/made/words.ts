// Names and texts, about half of which mean something to JavaScript, TypeScript, Elm or Gen.
const words = (text: string): string[] => text.trim().split(/\s+/);

export const SCHEMA_NAMES = words(`
  Pet Order Owner Node Page Shape Event Item pet pet_owner pet-owner Pet.Owner PetOwner PetInput
  PetBase PETS 2fa _ Error File Record Promise Object Array String Date Map Symbol Request Response
  Blob Pick Exclude Omit Partial Uint8Array AsyncIterable Iterable ReadableStream AbortSignal Context
  Principals Api Operations Client Observable Injectable Module Schemas Maybe List Int Result Dict Json
  Value Config Decoder Just Nothing Ok True Cmd Model class default type undefined constructor
  __proto__ toString GetPetRequest GetPetResponse PetsHandlers
`);

export const PROPERTY_NAMES = [
  ...words(`
    id name size tags owner items next email price created_at createdAt Name user-id user.id 2nd 0 _ $
    type class default in of module port as exposing if let new then length key value body path
    properties required enum x-rate @id $id naïve 名前 🙂 a/b a~b a%20b __proto__
  `),
  ...['', 'two words', 'it\'s "quoted"', 'back\\slash', '*/', '${x}', 'line\nbreak', '-}'],
];

/** TypeScript finds these on every object, and holds a literal to both meanings where it can. */
export const INHERITED_NAMES = words('constructor toString valueOf hasOwnProperty');

/** Those that need no escaping in any place of a request. */
export const TOKENS = words(`
  id limit page sort q user-id user_id userId Type type class default in if 2nd $top a.b X-Trace
  body signal config constructor toString __proto__
`);

export const PLAIN_TOKENS = TOKENS.filter((name) => !(name in {}));

export const VALUES = [
  ...words(`
    red green blue cat dog Cat CAT in-stock in_stock 1 01 1.5 true null + - * < >= _ type default
    constructor __proto__ toString Just Nothing Unknown é 日本 a/b
  `),
  ...['two words', 'it\'s "x"', '*/', '\\', '${x}'],
];

export const OPERATION_IDS = [
  ...words(`
    getPet get_pet GetPet listPets pets.list pets/create delete new default import constructor then
    toString __proto__ 2fa type if request send config url decode handlers api 取得 _
  `),
  'find pets by "tag"',
];

export const GROUPS = [
  ...words(`
    pets Pets store user-accounts index models api runtime client default class constructor con Api
    Json Http Types 2nd 商品 ..
  `),
  'Pet Store/v2',
];

export const SEGMENTS = words(`
  pets orders v1.0 a-b Pets index things:search (all) ~me $meta a,b @self 2 constructor café
`);

export const TEXTS = [
  'A plain sentence.',
  'Ends a comment */ or -} and opens one /* or {-',
  'Has `ticks`, ${holes}, <%= tags %>, "quotes" and a \\ at the end \\',
  'Two\nlines\r\n\n    and code\u2028after a separator',
  '@deprecated // ---\n// ---\nimport x from "y";',
  '',
];
