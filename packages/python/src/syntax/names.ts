import { kebabCase, NameTable, pascalCase } from '@gen/core';

const words = (text: string): string[] => text.split(' ');

const KEYWORDS = words(
  'and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield',
);
/** A member of a class hides these from the annotations beside it. */
const IN_ANNOTATIONS = words('bool bytes dict dt float int list overload pydantic str tuple');
/** Ruff refuses a name that looks like a digit. */
const AMBIGUOUS = words('l I O');
const OF_MODELS = words(
  'construct copy from_orm json model_computed_fields model_config model_construct model_copy model_dump model_dump_json model_extra model_fields model_fields_set model_json_schema model_parametrized_name model_post_init model_rebuild model_validate model_validate_json model_validate_strings mro parse_file parse_obj parse_raw register schema schema_json self update_forward_refs validate',
);
/** A model's name is looked up late, and until then Python would find its own. */
const BUILT_IN_CLASSES = [
  ...words(
    'BaseException BaseExceptionGroup Ellipsis Exception ExceptionGroup False GeneratorExit KeyboardInterrupt None NotImplemented StopAsyncIteration StopIteration SystemExit True Warning',
  ),
  ...words(
    'Arithmetic Assertion Attribute BlockingIO BrokenPipe Buffer ChildProcess Connection ConnectionAborted ConnectionRefused ConnectionReset EOF Environment FileExists FileNotFound FloatingPoint IO Import Indentation Index Interrupted IsADirectory Key Lookup Memory ModuleNotFound Name NotADirectory NotImplemented OS Overflow Permission ProcessLookup PythonFinalization Recursion Reference Runtime Syntax System Tab Timeout Type UnboundLocal Unicode UnicodeDecode UnicodeEncode UnicodeTranslate Value Windows ZeroDivision',
  ).map((name) => `${name}Error`),
  ...words(
    'Bytes Deprecation Encoding Future Import PendingDeprecation Resource Runtime Syntax Unicode User',
  ).map((name) => `${name}Warning`),
];
const IMPORTED_BY_MODELS = words(
  'Annotated Any ApiModel Decimal DecimalNumber Discriminator FileInput KeyCase Literal MISSING MODULES TYPE_CHECKING TypeAlias TypeAliasType UnknownVariant UUID',
);
/** Filters such as `created<` and `created>` differ in nothing else. */
const COMPARISONS: Readonly<Record<string, string>> = {
  '<': 'lt',
  '<=': 'lte',
  '>': 'gt',
  '>=': 'gte',
  '!': 'not',
  '!=': 'not',
};
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;
/** A file's name may have 255 bytes, and Python adds to it for its cache. */
const LONGEST_STEM = 60;

export function isKeyword(name: string): boolean {
  return KEYWORDS.includes(name);
}

/** `petOwners` gives `pet_owners`. `fallback` goes before a digit, and stands for nothing. */
export function snakeName(text: string, fallback: string): string {
  const spelled = text
    .replace(/^\+(?=\d)/, 'plus ')
    .replace(/^-(?=\d)/, 'minus ')
    .replace(/(?<=^[^<>]+)(?:[<>]=?|!=?)$/, (sign) => ` ${COMPARISONS[sign]}`)
    .replace(/(?<!\p{Lu})OAuth|^oAuth/gu, 'Oauth');
  const name = kebabCase(spelled).replaceAll('-', '_').normalize('NFKC');
  return /^\p{XID_Start}/u.test(name) ? name : [fallback, name].filter(Boolean).join('_');
}

/** One that starts with no capital gets an ending, so that no field can hide it. */
export function className(text: string): string {
  const name = (/^[A-Z]\w*$/.test(text) ? text : pascalCase(text)).normalize('NFKC');
  if (/^\p{Lu}/u.test(name)) return name;
  return /^\p{XID_Start}/u.test(name) ? `${name}Model` : `Model${name}`;
}

export function modelTable(): NameTable {
  return new NameTable([...BUILT_IN_CLASSES, ...IMPORTED_BY_MODELS, ...AMBIGUOUS]);
}

export function fieldTable(): NameTable {
  return memberTable(...OF_MODELS);
}

export function memberTable(...taken: string[]): NameTable {
  return parameterTable(...IN_ANNOTATIONS, ...taken);
}

/** `list` is too usual a name to give up. The annotations beside such a method say `builtins.list`. */
export function methodTable(): NameTable {
  const hidden = IN_ANNOTATIONS.filter((name) => name !== 'list');
  return parameterTable(...hidden, ...words('builtins cached_property deprecated models raw'));
}

export function parameterTable(...taken: string[]): NameTable {
  return new NameTable([...KEYWORDS, ...AMBIGUOUS, 'self', ...taken]);
}

/** Names things in one table. One whose wire name is a good name keeps it, and a reserved word gets an underscore. */
export function claimAll<Item extends { readonly name: string }>(
  items: readonly Item[],
  table: NameTable,
  fallback: string,
  qualifierOf: (item: Item) => string | undefined = () => undefined,
): Map<Item, string> {
  const wanted = new Map(items.map((item) => [item, snakeName(item.name, fallback)]));
  const reserved = new Set([...wanted.values()].filter((name) => table.has(name)));
  const names = new Map<Item, string>();
  for (const [item, name] of wanted)
    if (name === item.name && !table.has(name)) names.set(item, table.claim(name));
  // A field that is called as another travels would take that one's value.
  for (const { name } of items) if (!table.has(name)) table.claim(name);
  for (const [item, name] of wanted) {
    if (names.has(item)) continue;
    const others = [reserved.has(name) ? '' : qualifierOf(item)].filter((one) => one !== undefined);
    names.set(item, table.claim(name, ...others.map((ending) => `${name}_${ending}`)));
  }
  return new Map(items.map((item) => [item, names.get(item) as string]));
}

/** The name of a module, which any disk and any import statement can take. */
export function moduleStem(text: string, fallback: string): string {
  const plain = snakeName(text, fallback).normalize('NFKD').replace(/\W/g, '');
  const stem = /^[a-z]/.test(plain) ? plain.toLowerCase().slice(0, LONGEST_STEM) : fallback;
  return isKeyword(stem) || WINDOWS_DEVICE.test(stem) ? `${stem}_` : stem;
}
