import { storedOptions } from '../kit/options.ts';
import { GENERATED_NOTICE, type OutputFile, type Target } from '../kit/target.ts';
import { CONFIG_VERSION } from './config.ts';

/** The JSON Schema of a project's `gen.config.json`, for editors. It lies in the project, and so matches its Gen. */
export function configSchemaFile(target: Target, generatedFolder: string): OutputFile {
  const options = Object.entries(storedOptions(target.schema).properties).map(([name, option]) => {
    const standard = Object.entries(option).filter(([key]) => !/^(x-|\$)/.test(key));
    return [
      name,
      { ...Object.fromEntries(standard), default: option['x-default'] ?? option.default },
    ] as const;
  });
  const schema = {
    $comment: GENERATED_NOTICE,
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'object',
    required: ['version', 'target', 'spec'],
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      version: { const: CONFIG_VERSION, description: "The version of this file's format." },
      target: { const: target.name, description: 'The generator.' },
      spec: {
        type: 'string',
        description: 'The description: a URL, or a path relative to this file.',
      },
      options: {
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(options),
      },
    },
  };
  return {
    path: `${generatedFolder}/gen.schema.json`,
    content: `${JSON.stringify(schema, null, 2)}\n`,
    owner: 'gen',
  };
}
