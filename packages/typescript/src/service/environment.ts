import {
  kebabCase,
  type Api,
  type Diagnostic,
  type OutputFile,
  type Revision,
  type UserFiles,
} from '@gen/core';
import { generatedFile, userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import { valueLiteral } from '../syntax/value.ts';
import type { ServiceSettings } from './settings.ts';

export interface Variable {
  readonly name: string;
  readonly fallback: string | number | boolean | undefined;
}

const EXAMPLE = '.env.example';

/** The variables of `x-env-vars`, and those that the options call for. One that is not usable is left out, with a warning. */
export function variablesOf(
  { extensions }: Api,
  { database, cache }: ServiceSettings,
): {
  variables: Variable[];
  diagnostics: Diagnostic[];
} {
  const written = extensions['x-env-vars'] ?? {};
  const needed = [
    ...(database ? ['DATABASE_URL'] : []),
    ...(cache === 'redis' ? ['REDIS_URL'] : []),
  ];
  const isMap = typeof written === 'object' && !Array.isArray(written);
  const entries: [string, unknown][] = isMap ? Object.entries(written) : [];
  for (const name of needed)
    if (!entries.some(([other]) => other === name)) entries.push([name, '']);
  const isUsable = ([name, value]: [string, unknown]): boolean =>
    /^(?!__proto__$)[A-Za-z_]\w*$/.test(name) && !(value instanceof Object);
  const faults = isMap
    ? entries.filter((entry) => !isUsable(entry)).map(([name]) => `"${name}" in x-env-vars`)
    : ['x-env-vars'];
  return {
    variables: entries.filter(isUsable).map(([name, value]) => ({
      name,
      fallback: value === '' ? undefined : ((value ?? undefined) as Variable['fallback']),
    })),
    diagnostics: faults.map((what) => ({
      severity: 'warning',
      code: 'invalid-field',
      message: `${what} is ignored.`,
      hint: 'Map names such as DATABASE_URL to a text, a number, a boolean or nothing.',
    })),
  };
}

/** The variable that the stub of an API key compares with. */
export function keyVariableOf(scheme: string): string {
  const name = kebabCase(scheme).toUpperCase().replace(/\W+/g, '_');
  return /KEY|TOKEN/.test(name) ? name : `${name}_KEY`;
}

export function environmentFile(variables: readonly Variable[]): OutputFile {
  const view = variables.map(({ name, fallback }) => ({
    name,
    type: typeof (fallback ?? ''),
    fallback: valueLiteral(fallback),
  }));
  return generatedFile('env.ts', render('env', { variables: view }));
}

export function exampleFile(variables: readonly Variable[]): OutputFile {
  return {
    ...userFile(EXAMPLE, render('project/env-example', { lines: variables.map(lineOf).join('') })),
    isIncidental: true,
  };
}

/** Adds the variables that the user's example does not name, not even in a comment. */
export function reviseExample(variables: readonly Variable[], user: UserFiles): Revision['files'] {
  const text = user.read(EXAMPLE);
  const missing = variables.filter(({ name }) => !new RegExp(`\\b${name}\\b`).test(text ?? name));
  if (text === undefined || missing.length === 0 || text.includes('\ufffd')) return [];
  return [
    {
      path: EXAMPLE,
      content: `${text}${/(^|\n)$/.test(text) ? '' : '\n'}${missing.map(lineOf).join('')}`,
    },
  ];
}

/** A default that a line can't hold plainly is left out, and then applies all the same. */
function lineOf({ name, fallback = '' }: Variable): string {
  const text = String(fallback);
  return `${name}=${/^[\w.,:/@?=+-]*$/.test(text) ? text : /^[^'\p{Cc}]*$/u.test(text) ? `'${text}'` : ''}\n`;
}
