import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Place } from '../ir/common.ts';
import type { OptionValues } from '../kit/options.ts';
import { isFields } from '../load/cursor.ts';

export const CONFIG_FILE = 'gen.config.json';
const VERSION = 1;

/** All that is needed to generate a project again. */
export interface Config {
  readonly version: number;
  readonly target: string;
  /** A URL, or a path relative to the project. */
  readonly spec: string;
  readonly options: OptionValues;
}

export function parseConfig(bytes: Uint8Array, place: Place): Config | Diagnostic {
  const refuse = (message: string): Diagnostic => diagnostic('invalid-config', message, place);
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    return refuse(`This is not valid JSON: ${(error as Error).message}`);
  }
  if (!isFields(value)) return refuse('This should be a JSON object.');
  const { version, target, spec, options = {} } = value;
  if (version !== VERSION)
    return refuse(
      `This Gen reads version ${VERSION} of the file, not ${JSON.stringify(version) ?? 'none'}.`,
    );
  if (typeof target !== 'string' || typeof spec !== 'string' || !isFields(options)) {
    return refuse('"target" and "spec" should be text, and "options" an object.');
  }
  return { ...value, version, target, spec, options };
}

/** The file's text, or nothing when the stored file already says the same. */
export function printConfig(
  wanted: Omit<Config, 'version'>,
  stored: Config | undefined,
): string | undefined {
  const config = { ...(stored ?? { version: VERSION }), ...wanted };
  return JSON.stringify(config) === JSON.stringify(stored)
    ? undefined
    : `${JSON.stringify(config, null, 2)}\n`;
}
