import { readFileSync } from 'node:fs';
import type { OutputFile } from '@gen/core';
import { elmFile } from '../syntax/module.ts';
import { render } from '../templates.ts';

/** The files in `runtime/`. Each is a part of the one support module. */
const PARTS = [
  'model',
  'sending',
  'reading',
  'media',
  'charsets',
  'downloads',
  'events',
  'answers',
  'building',
  'multipart',
  'styles',
  'decoding',
  'encoding',
];

/** What callers use. All else is there only if generated code needs it. */
const PUBLIC = [
  ...[
    'Body',
    'Config',
    'Credential',
    'Error',
    'Field',
    'Part',
    'Problem',
    'Request',
    'Response',
    'Answer',
    'Reader',
  ],
  ...[
    'headers',
    'interpret',
    'problem',
    'send',
    'task',
    'url',
    'withHeader',
    'withResponse',
    'withTimeout',
    'withTracker',
  ],
];

const IMPORTS: readonly (readonly [line: string, use: RegExp])[] = [
  ['Bytes exposing (Bytes)', /\bBytes\b/],
  ['Bytes.Decode', /Bytes\.Decode\./],
  ['Bytes.Encode', /Bytes\.Encode\./],
  ['Dict exposing (Dict)', /\bDict\b/],
  ['File exposing (File)', /\bFile\b/],
  ['Http', /Http\./],
  ['Json.Decode as Decode exposing (Decoder)', /Decode\./],
  ['Json.Encode as Encode exposing (Value)', /Encode\./],
  ['Task exposing (Task)', /\bTask\b/],
  ['Url', /Url\./],
];

interface Declaration {
  readonly source: string;
  readonly exposed: string;
  /** Its own name, and those of its constructors. */
  readonly names: readonly string[];
  readonly uses: readonly string[];
}

/** Lines between `-- #if` and `-- #end` change a public type, so only a client that needs them gets them. */
const CONDITIONAL = /^-- #if (\w+)\n([^]*?)(?:^-- #else\n([^]*?))?^-- #end\n/gm;

/** The support module, with what `used` names and what that needs. */
export function supportFile(
  name: string,
  used: readonly string[],
  typesParts: boolean,
): OutputFile {
  const features: Record<string, boolean> = {
    serverPaths: used.includes('serverPath'),
    typedParts: typesParts && used.includes('multipartBody'),
  };
  const declarations = PARTS.flatMap((part) =>
    readFileSync(new URL(`../../runtime/${part}.elm`, import.meta.url), 'utf8')
      .replaceAll('\r\n', '\n')
      .replace(CONDITIONAL, (_, feature: string, lines: string, others: string = '') =>
        features[feature] ? lines : others,
      )
      .trimEnd()
      .split('\n\n\n')
      .slice(1)
      .map(parse),
  );
  const byName = new Map(
    declarations.flatMap((declaration) =>
      declaration.names.map((one) => [one, declaration] as const),
    ),
  );
  const exposed = new Set([...PUBLIC, ...used].flatMap((one) => byName.get(one) ?? []));
  const kept = new Set(exposed);
  for (const { uses } of kept)
    for (const needed of uses.flatMap((one) => byName.get(one) ?? [])) kept.add(needed);

  const sources = declarations
    .filter((declaration) => kept.has(declaration))
    .map(({ source }) => `${source}\n`);
  return elmFile(
    name,
    render('module', {
      name,
      exposed: [...exposed].map((declaration) => declaration.exposed).sort(),
      imports: IMPORTS.filter(([, use]) => sources.some((source) => use.test(source))).map(
        ([line]) => line,
      ),
      declarations: sources,
    }),
  );
}

function parse(source: string): Declaration {
  const code = source.replace(/\{-[^]*?-\}\n|--.*|'(?:[^'\\]|\\.)'|"(?:[^"\\]|\\.)*"/g, '');
  const [, keyword, name = ''] = /^(type alias |type )?(\w+)/.exec(code) ?? [];
  const isCustom = keyword === 'type ';
  const constructors = isCustom ? [...code.matchAll(/[=|] (\w+)/g)].map(([, one = '']) => one) : [];
  // What follows a dot, or comes before a colon or an equals sign, is no use of a declaration.
  const uses = code.match(/(?<![.\w])\w+\b(?!\.| : | = )/g) ?? [];
  return { source, exposed: isCustom ? `${name}(..)` : name, names: [name, ...constructors], uses };
}
