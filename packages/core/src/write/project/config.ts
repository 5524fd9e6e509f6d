import { join } from 'node:path';
import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure, causeOf } from '../../base/diagnostics/load-failure.ts';
import { locate } from '../../base/diagnostics/locate.ts';
import { withoutLogin } from '../../base/files/addresses.ts';
import type { Host } from '../../base/files/host.ts';
import { closest } from '../../base/names/closest.ts';
import { isFields } from '../../base/values/fields.ts';
import { escapePointerKey } from '../../base/values/pointer.ts';
import { parse } from '../../read/parse/parse.ts';
import type { Source } from '../../read/parse/source.ts';
import { checkOptions, type OptionSchema, type OptionValues } from '../kit/options.ts';

export const CONFIG_FILE: string = 'gen.config.json';
export const CONFIG_VERSION = 1;
const KEYS = ['$schema', 'version', 'target', 'spec', 'options'];

/** All that is needed to generate a project again. */
export interface Config {
  readonly $schema?: string;
  readonly version: number;
  readonly target: string;
  /** A URL, or a path relative to the project. */
  readonly spec: string;
  readonly options: OptionValues;
}

export interface StoredConfig {
  /** Absent when there is no file, or when it has a fault. */
  readonly config?: Config;
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads a project's config. `file` is how diagnostics call it, and `schemaOf` gives a target's options, if known. */
export function readConfig(
  directory: string,
  file: string,
  host: Host,
  schemaOf?: (target: string) => OptionSchema | undefined,
): StoredConfig {
  let source: Source;
  try {
    const bytes = host.read(join(directory, CONFIG_FILE));
    if (!bytes) return { diagnostics: [] };
    source = parse(bytes, file, file);
  } catch (error) {
    const unreadable = diagnostic('unreadable-file', `Can't read ${file}: ${causeOf(error)}.`, {
      file,
      pointer: '',
    });
    const fault =
      error instanceof LoadFailure
        ? { ...error.diagnostic, ...diagnostic('invalid-config', error.message) }
        : unreadable;
    return { diagnostics: [fault] };
  }
  const faults = faultsOf(source.value, file, schemaOf);
  if (faults.length > 0) return { diagnostics: locate(faults, [source]) };
  const config = source.value as Omit<Config, 'options'> & Partial<Config>;
  return { config: { ...config, options: config.options ?? {} }, diagnostics: [] };
}

function faultsOf(
  value: unknown,
  file: string,
  schemaOf?: (target: string) => OptionSchema | undefined,
): Diagnostic[] {
  const at = (key: string, message: string): Diagnostic =>
    diagnostic('invalid-config', message, { file, pointer: key && `/${escapePointerKey(key)}` });
  if (!isFields(value)) return [at('', 'This should be a JSON object.')];
  const { version, target, spec, options = {} } = value;
  if (typeof version === 'number' && version > CONFIG_VERSION)
    return [
      at(
        'version',
        `A newer Gen wrote this file: it has version ${version}, and this Gen reads up to ${CONFIG_VERSION}.`,
      ),
    ];

  const faults = Object.keys(value)
    .filter((key) => !KEYS.includes(key))
    .map((key) => {
      const known =
        typeof target === 'string' ? Object.keys(schemaOf?.(target)?.properties ?? {}) : [];
      const near = closest(key, KEYS);
      const advice = known.includes(key)
        ? ' It belongs inside "options".'
        : near === undefined
          ? ''
          : ` Did you mean "${near}"?`;
      return at(key, `There is no key "${key}".${advice}`);
    });
  if (version !== CONFIG_VERSION)
    faults.push(at('version', `"version" should be ${CONFIG_VERSION}.`));
  if (typeof target !== 'string')
    faults.push(at('target', '"target" should name a generator, such as "@gen/nest:server".'));
  if (typeof spec !== 'string')
    faults.push(at('spec', '"spec" should be the path or URL of the description.'));
  if (!isFields(options)) return [...faults, at('options', '"options" should be an object.')];
  const schema = typeof target === 'string' ? schemaOf?.(target) : undefined;
  return [
    ...faults,
    ...(schema ? checkOptions(options, schema, { file, pointer: '/options' }) : []),
  ];
}

/** The description and its overlays. */
export function addressesOf(config: Pick<Config, 'spec' | 'options'> | undefined): string[] {
  return config ? [config.spec, config.options['overlays'] ?? []].flat().map(String) : [];
}

/** The file's text, or nothing when the stored file already says the same. */
export function printConfig(
  wanted: Omit<Config, 'version'>,
  stored: Config | undefined,
  formerSchema: string | undefined,
): string | undefined {
  const { $schema, target, spec, options } = wanted;
  // What the user has written into the file stays.
  const written = addressesOf(stored);
  const kept = (address: string): string =>
    written.includes(address) ? address : withoutLogin(address);
  const overlays = options['overlays'];
  const fields = {
    target,
    spec: kept(spec),
    options: Array.isArray(overlays) ? { ...options, overlays: overlays.map(kept) } : options,
  };
  // The schema lies in the generated folder, which an option may have moved.
  const isMoved = stored?.$schema !== undefined && stored.$schema === formerSchema;
  const config = {
    ...(stored ?? { $schema, version: CONFIG_VERSION }),
    ...(isMoved && { $schema }),
    ...fields,
  };
  return JSON.stringify(config) === JSON.stringify(stored)
    ? undefined
    : `${JSON.stringify(config, null, 2)}\n`;
}
