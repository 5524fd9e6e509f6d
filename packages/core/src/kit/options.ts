import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Place } from '../ir/common.ts';
import { escapePointerKey } from '../load/pointer.ts';
import { closest } from '../names/closest.ts';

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
  readonly default?: unknown;
  /**
   * The default of an option that is kept in `gen.config.json`. Nx would pass a `default` on as
   * if the user had typed it, and so undo the stored choice.
   */
  readonly 'x-default'?: unknown;
}

export type OptionValues = Readonly<Record<string, unknown>>;

/** What one run is told, and no project keeps. */
const OF_ONE_RUN = new Set(['spec', 'directory', 'force', 'skipInstall']);

/** The options that `gen.config.json` can hold. */
export function storedOptions({ properties }: OptionSchema): OptionSchema {
  return {
    properties: Object.fromEntries(
      Object.entries(properties).filter(([name]) => !OF_ONE_RUN.has(name)),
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

function faultOf(name: string, value: unknown, { properties }: OptionSchema): string | undefined {
  const option = Object.hasOwn(properties, name) ? properties[name] : undefined;
  if (!option) {
    const near = closest(name, Object.keys(properties));
    return `There is no option "${name}".${near === undefined ? '' : ` Did you mean "${near}"?`}`;
  }
  if (option.enum && !option.enum.includes(value))
    return `"${name}" must be one of: ${option.enum.join(', ')}.`;
  if (
    Array.isArray(value) &&
    option.items?.type &&
    !value.every((item) => typeof item === option.items?.type)
  )
    return `Every item of "${name}" must be of type ${option.items.type}.`;
  const type = Array.isArray(value)
    ? 'array'
    : option.type === 'integer' && Number.isInteger(value)
      ? 'integer'
      : typeof value;
  return type === option.type && value !== null
    ? undefined
    : `"${name}" must be of type ${option.type}, not ${JSON.stringify(value)}.`;
}
