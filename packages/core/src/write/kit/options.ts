import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Place } from '../../base/ir/common.ts';
import { closest } from '../../base/names/closest.ts';
import { isFields } from '../../base/values/fields.ts';
import { escapePointerKey } from '../../base/values/pointer.ts';

/** The part of JSON Schema, as Nx reads it, that describes a generator's options. */
export interface OptionSchema {
  readonly description?: string;
  readonly properties: Readonly<Record<string, OptionDefinition>>;
  readonly required?: readonly string[];
}

export interface OptionDefinition {
  readonly type: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly items?: { readonly type?: string };
  /** For an object, the only keys that it may have. */
  readonly properties?: Readonly<Record<string, OptionDefinition>>;
  /** For an object with any keys, what each value is. */
  readonly additionalProperties?: OptionDefinition;
  readonly minimum?: number;
  readonly maximum?: number;
  /** For a path, or a list of them. It is given from the current folder, and stored from the project's. */
  readonly 'x-path'?: boolean;
  readonly default?: unknown;
  /**
   * The default of an option that is kept in `gen.config.json`. Nx would pass a `default` on as
   * if the user had typed it, and so undo the stored choice.
   */
  readonly 'x-default'?: unknown;
  /** What a new project gets, written into its config. A config that does not name the option keeps `x-default`. */
  readonly 'x-new-default'?: unknown;
  /** For what one run is told, and no config keeps. */
  readonly 'x-once'?: boolean;
}

export type OptionValues = Readonly<Record<string, unknown>>;

/** What one run is told, and no project keeps. */
const OF_ONE_RUN = new Set(['spec', 'directory', 'force', 'skipInstall']);

/** The options that `gen.config.json` can hold. */
export function storedOptions({ properties }: OptionSchema): OptionSchema {
  return {
    properties: Object.fromEntries(
      Object.entries(properties).filter(
        ([name, option]) => !OF_ONE_RUN.has(name) && !option['x-once'],
      ),
    ),
  };
}

export function checkOptions(
  values: OptionValues,
  schema: OptionSchema,
  place?: Place,
): Diagnostic[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const fault = faultOf(name, value, schema);
    const at = place && { ...place, pointer: `${place.pointer}/${escapePointerKey(name)}` };
    return fault === undefined ? [] : [diagnostic('invalid-option', fault, at)];
  });
}

export function withDefaults(values: OptionValues, schema: OptionSchema): OptionValues {
  const defaults = Object.entries(schema.properties).map(
    ([name, option]) => [name, option['x-default'] ?? option.default] as const,
  );
  return { ...Object.fromEntries(defaults.filter(([, value]) => value !== undefined)), ...values };
}

/** The options that a new project starts with. */
export function startingOptions({ properties }: OptionSchema): OptionValues {
  return Object.fromEntries(
    Object.entries(properties)
      .map(([name, option]) => [name, option['x-new-default']] as const)
      .filter(([, value]) => value !== undefined),
  );
}

/** Lays the options of a run over the stored ones. An object gains keys, and an empty text or list removes its option or key. */
export function mergeOptions(
  stored: OptionValues,
  given: OptionValues,
  { properties }: OptionSchema,
  storePath: (path: string) => string,
): OptionValues {
  const merged = Object.entries(given).map(([name, value]) => {
    const keep = (text: string): string => (properties[name]?.['x-path'] ? storePath(text) : text);
    if (isFields(value)) {
      const entries = Object.entries({ ...(stored[name] as object | undefined), ...value }).filter(
        ([key]) => value[key] !== '',
      );
      return [name, entries.length > 0 ? Object.fromEntries(entries) : undefined];
    }
    if (typeof value === 'string') return [name, value === '' ? undefined : keep(value)];
    if (!Array.isArray(value)) return [name, value];
    const items = (value as string[]).filter((item) => item !== '').map(keep);
    return [name, items.length > 0 ? items : undefined];
  });
  const all = Object.entries({ ...stored, ...(Object.fromEntries(merged) as OptionValues) });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

function faultOf(
  key: string,
  value: unknown,
  {
    properties = {},
    additionalProperties,
  }: Pick<OptionDefinition, 'properties' | 'additionalProperties'>,
  prefix: string = '',
): string | undefined {
  const name = prefix + key;
  const option = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
  if (!option) {
    const near = closest(key, Object.keys(properties));
    return `There is no option "${name}".${near === undefined ? '' : ` Did you mean "${prefix}${near}"?`}`;
  }
  const { enum: values, items, minimum = -Infinity, maximum = Infinity } = option;
  if (values && !values.includes(value)) return `"${name}" must be one of: ${values.join(', ')}.`;
  if (Array.isArray(value) && items?.type && !value.every((item) => typeof item === items.type))
    return `Every item of "${name}" must be of type ${items.type}.`;
  const isInteger = option.type === 'integer' && Number.isInteger(value);
  const type = Array.isArray(value) ? 'array' : isInteger ? 'integer' : typeof value;
  if (type !== option.type || value === null)
    return `"${name}" must be of type ${option.type}, not ${JSON.stringify(value)}.`;
  if (typeof value === 'number' && (value < minimum || value > maximum))
    return `"${name}" must be at ${value < minimum ? `least ${minimum}` : `most ${maximum}`}.`;
  return isFields(value) && (option.properties ?? option.additionalProperties)
    ? Object.entries(value)
        .map(([inner, child]) => faultOf(inner, child, option, `${name}.`))
        .find(Boolean)
    : undefined;
}
