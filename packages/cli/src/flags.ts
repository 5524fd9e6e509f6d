import { parseArgs } from 'node:util';
import {
  camelCase,
  checkOptions,
  closest,
  kebabCase,
  type OptionDefinition,
  type OptionSchema,
} from '@gen/core';
import { UsageError } from './exit.ts';

export function wantsHelp(args: readonly string[]): boolean {
  return args.includes('--help') || args.includes('-h');
}

/**
 * Reads flags as Nx does: in camelCase or kebab-case, and a boolean as `--flag`, `--no-flag` or
 * `--flag=false`. An object is given as `--flag.key=value`. Positional arguments fill the options that `positionals` names.
 */
export function parseFlags(
  args: readonly string[],
  { properties, required = [] }: OptionSchema,
  positionals: readonly string[] = ['spec'],
): Record<string, unknown> {
  const known = new Map(Object.entries(properties));
  const takingValues = [...known]
    .filter(([, { type }]) => type !== 'boolean')
    .flatMap(([name]) => [name, kebabCase(name)]);
  const dotted = args.flatMap((argument) => /^--([\w-]+\.[^=]+)/.exec(argument)?.[1] ?? []);
  const options = Object.fromEntries(
    [...takingValues, ...dotted].map((name) => [name, { type: 'string' } as const]),
  );
  const values: Record<string, unknown> = {};
  let lastSwitch: string | undefined;
  const isClearable = (name: string): boolean =>
    ['string', 'array'].includes(known.get(name)?.type ?? '') &&
    ![...required, ...positionals].includes(name);

  for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') {
      if (lastSwitch !== undefined && /^(true|false)$/.test(token.value))
        values[lastSwitch] = token.value === 'true';
      else {
        const free = positionals.find((name) => !(name in values));
        if (free === undefined)
          throw new UsageError(
            `"${token.value.replace(/(?<=:\/\/[^:/]*:).*(?=@)|(?<=password=)[^&]*/gs, '***')}" is one argument too many.`,
          );
        values[free] = token.value;
      }
    }
    lastSwitch = undefined;
    if (token.kind !== 'option') continue;

    const [, flag = '', key] = /^([^.]*)(?:\.(.+))?$/s.exec(token.name) ?? [];
    const negated = camelCase(flag.replace(/^no-/, ''));
    const isNegated = token.name.startsWith('no-') && known.get(negated)?.type === 'boolean';
    const name = isNegated ? negated : camelCase(flag);
    const option = known.get(name);
    if (!option) {
      const near = closest(name, known.keys());
      throw new UsageError(
        `There is no option ${token.rawName}. ${near ? `Did you mean --${near}?` : 'See --help.'}`,
      );
    }
    if ((option.type === 'object') !== (key !== undefined))
      throw new UsageError(
        key === undefined ? `Write --${name}.KEY=VALUE.` : `--${name} has no parts.`,
      );
    if (option.type === 'boolean' && token.value === undefined) {
      values[name] = !isNegated;
      lastSwitch = name;
    } else if (
      token.value === undefined ||
      (token.value === '' && !isClearable(name) && (key === undefined || option.properties)) ||
      (!token.inlineValue && token.value.startsWith('--'))
    ) {
      throw new UsageError(`${token.rawName} needs a value.`);
    } else if (key !== undefined) {
      const part = option.properties?.[key] ?? { type: 'string' };
      values[name] = {
        ...(values[name] as object | undefined),
        [key]: convert(token.value, token.rawName, part, undefined),
      };
    } else {
      values[name] = convert(token.value, token.rawName, option, values[name]);
    }
  }
  const [fault] = checkOptions(values, { properties });
  if (fault) throw new UsageError(fault.message);
  const missing = required.find((name) => !(name in values));
  if (missing !== undefined)
    throw new UsageError(
      `--${missing} is needed. ${properties[missing]?.description ?? ''}`.trim(),
    );
  return values;
}

function convert(
  text: string,
  flag: string,
  { type, enum: values }: OptionDefinition,
  earlier: unknown,
): unknown {
  if (values && type === 'string' && !values.includes(text))
    throw new UsageError(`${flag} must be one of: ${values.join(', ')}.`);
  if (type === 'array') return [...((earlier as string[] | undefined) ?? []), ...text.split(',')];
  if (earlier !== undefined && type !== 'boolean') throw new UsageError(`${flag} is given twice.`);
  if (type === 'boolean' && !/^(true|false)$/.test(text))
    throw new UsageError(`${flag} takes true or false, not "${text}".`);
  if ((type === 'number' || type === 'integer') && !Number.isFinite(Number(text)))
    throw new UsageError(`${flag} takes a number, not "${text}".`);
  return type === 'string' ? text : type === 'boolean' ? text === 'true' : Number(text);
}
