import type { OptionDefinition, OptionSchema } from '@gen/core';

export const MAIN_HELP: string = `Generates servers and clients from an OpenAPI description.

Usage:
  gen PLUGIN:GENERATOR [SPEC] --directory DIR   Generate a project, as in gen nest:server
  gen PLUGIN:sample --directory DIR             Write a plugin's sample app
  gen sync [DIR] [--check] [--watch]            Generate every project under a folder again
  gen validate SPEC                             Hold a description to the specification
  gen lint SPEC                                 Hold a description to rules of style
  gen diff OLD NEW                              List the changes, and fail on a breaking one
  gen eject TARGET [TEMPLATE]                   Copy a template out, to change it
  gen mock SPEC [--port 4010]                   Serve a description with sample data
  gen bundle SPEC [--out FILE] [--check]        Write a description as one document
  gen pull DATABASE [--out FILE] [--check]      Describe a database's tables as an API
  gen ir SPEC                                   Print a description as the IR, in JSON
  gen COMMAND --help                            List a command's options
  gen --version

SPEC is a YAML or JSON file, a URL, or a TypeScript file.
PLUGIN is NAME for @gen/NAME, or the name of any package with Gen targets.
Exit codes: 0 done, 1 findings or drift, 2 wrong usage or unusable input, 3 a fault in Gen itself.`;

export function commandHelp(usage: string, { description, properties }: OptionSchema): string {
  const rows = Object.entries(properties).map(
    ([name, option]) => [flagOf(name, option), describe(option)] as const,
  );
  const width = Math.max(...rows.map(([flag]) => flag.length));
  const options = rows.map(([flag, text]) => `  ${flag.padEnd(width)}  ${text}`);
  return [
    ...(description ? [description, ''] : []),
    `Usage: gen ${usage}`,
    '',
    'Options:',
    ...options,
  ].join('\n');
}

function flagOf(name: string, { type, enum: values }: OptionDefinition): string {
  if (type === 'object') return `--${name}.KEY=VALUE`;
  return type === 'boolean' ? `--${name}` : `--${name} ${values?.join('|') ?? 'VALUE'}`;
}

function describe(option: OptionDefinition): string {
  const fallback = option['x-new-default'] ?? option['x-default'] ?? option.default;
  return `${option.description ?? ''}${fallback === undefined || fallback === false ? '' : ` Default: ${JSON.stringify(fallback)}.`}`;
}
