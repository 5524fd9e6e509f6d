import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRequire } from 'node:module';
import {
  checkOptions,
  closest,
  WARNING_CODES,
  type DataFault,
  type DataFile,
  type Diagnostic,
  type OptionSchema,
} from '@gen/core';
import { PRESETS, RULES } from './presets.ts';
import type { Rule, Level } from './rules/rule.ts';

/** What `gen.lint.json` holds. */
export interface LintConfig {
  readonly version: 1;
  /** Presets. The default is `recommended`. */
  readonly extends?: readonly string[];
  readonly rules?: Readonly<Record<string, Level>>;
  /** Modules that export `rules`: packages, or paths from the config. */
  readonly plugins?: readonly string[];
}

export interface Settings {
  readonly levels: ReadonlyMap<string, Level>;
  readonly rules: ReadonlyMap<string, Rule>;
}

const TEXTS = { type: 'array', items: { type: 'string' } };
const SCHEMA: OptionSchema = {
  properties: {
    version: { type: 'integer' },
    extends: TEXTS,
    plugins: TEXTS,
    rules: {
      type: 'object',
      additionalProperties: { type: 'string', enum: ['off', 'warn', 'error'] },
    },
  },
};

/** `preset` takes the place of the config's `extends`. */
export async function settingsOf(
  file: DataFile | undefined,
  preset: string | undefined,
): Promise<Settings | Diagnostic[]> {
  if (preset !== undefined && !Object.hasOwn(PRESETS, preset)) {
    const message = unknown('preset', preset, Object.keys(PRESETS));
    return [{ severity: 'error', code: 'invalid-option', message, hint: '' }];
  }
  const rules = new Map(Object.entries(RULES));
  if (!file)
    return { rules, levels: new Map(Object.entries(PRESETS[preset ?? 'recommended'] ?? {})) };
  if (file.diagnostics.length > 0) return [...file.diagnostics];
  const malformed = shapeFaults(file.value);
  if (malformed.length > 0) return file.locate(malformed);

  const {
    extends: presets = ['recommended'],
    rules: chosen = {},
    plugins = [],
  } = file.value as LintConfig;
  const faults = presets.flatMap((name, index) =>
    Object.hasOwn(PRESETS, name)
      ? []
      : [fault(`/extends/${index}`, unknown('preset', name, Object.keys(PRESETS)))],
  );
  const levels = new Map(
    (preset ? [preset] : presets).flatMap((name) => Object.entries(PRESETS[name] ?? {})),
  );
  for (const [index, specifier] of plugins.entries()) {
    try {
      for (const [name, rule] of await rulesOf(specifier, file.path)) {
        if (rules.has(name) || WARNING_CODES.includes(name))
          throw new Error(`there is a rule "${name}" already`);
        rules.set(name, rule);
        levels.set(name, 'warn');
      }
    } catch (error) {
      const cause = String((error as Error).message).split('\n')[0];
      return file.locate([fault(`/plugins/${index}`, `Can't use ${specifier}: ${cause}.`)]);
    }
  }
  const known = [...rules.keys(), ...WARNING_CODES];
  for (const [name, level] of Object.entries(chosen)) {
    if (!known.includes(name))
      faults.push(fault(pointerTo(['rules', name]), unknown('rule', name, known)));
    levels.set(name, level);
  }
  return faults.length > 0 ? file.locate(faults) : { rules, levels };
}

export function pointerTo(keys: readonly string[]): string {
  return keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

function shapeFaults(value: unknown): DataFault[] {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return [fault('', 'This should be an object.')];
  const { version } = value as { version?: unknown };
  if (typeof version === 'number' && version > 1)
    return [fault('/version', `This file has version ${version}, and this Gen reads up to 1.`)];
  return [
    ...(version === 1 ? [] : [fault('/version', '"version" should be 1.')]),
    ...checkOptions({ ...value, version: 1 }, SCHEMA, { file: '', pointer: '' }).map(
      ({ place, message }) => fault(place?.pointer ?? '', message),
    ),
  ];
}

async function rulesOf(specifier: string, config: string): Promise<[string, Rule][]> {
  const path = specifier.startsWith('.') ? resolve(dirname(config), specifier) : specifier;
  const url = pathToFileURL(createRequire(config).resolve(path)).href;
  const { rules = {} } = (await import(url)) as { rules?: Record<string, Partial<Rule> | null> };
  const entries = Object.entries(rules);
  if (entries.length === 0 || entries.some(([, rule]) => typeof rule?.create !== 'function'))
    throw new Error('it should export "rules", each with a function "create"');
  return entries as [string, Rule][];
}

function fault(pointer: string, message: string): DataFault {
  return [
    pointer,
    'invalid-config',
    message,
    'Mend the lint config, or upgrade Gen if a newer version wrote it.',
  ];
}

function unknown(what: string, name: string, known: readonly string[]): string {
  const near = closest(name, known);
  return `There is no ${what} "${name}".${near === undefined ? '' : ` Did you mean "${near}"?`}`;
}
