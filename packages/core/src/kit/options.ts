import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Place } from '../ir/common.ts';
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

export function checkOptions(
  values: OptionValues,
  schema: OptionSchema,
  place?: Place,
): Diagnostic[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const fault = faultOf(name, value, schema);
    return fault === undefined ? [] : [diagnostic('invalid-option', fault, place)];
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
  const type = Array.isArray(value)
    ? 'array'
    : option.type === 'integer' && Number.isInteger(value)
      ? 'integer'
      : typeof value;
  return type === option.type && value !== null
    ? undefined
    : `"${name}" must be of type ${option.type}, not ${JSON.stringify(value)}.`;
}
