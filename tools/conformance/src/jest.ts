import { join } from 'node:path';
import { writeFiles } from '@gen/harness';
import { installTools } from './packages.ts';

export type Transformer = 'ts-jest' | 'swc-jest';

export interface JestRun {
  readonly transformer: Transformer;
  /** From the project's folder. */
  readonly testFile: string;
}

/** Writes a config that maps no module and transforms no package, and gives the arguments for Node. */
export async function prepareJest(
  project: string,
  { transformer, testFile }: JestRun,
): Promise<string> {
  const tools = await installTools();
  const transforms = {
    // As the Nest CLI sets it up. The compiler checks the types, by itself.
    'ts-jest': [tools['ts-jest'], { tsconfig: 'tsconfig.jest.json' }],
    // As Nx does.
    'swc-jest': [
      tools['@swc/jest'],
      {
        swcrc: false,
        jsc: {
          target: 'es2017',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
          keepClassNames: true,
          loose: true,
        },
      },
    ],
  };
  const config = {
    testMatch: [`<rootDir>/${testFile}`],
    transform: { '\\.ts$': transforms[transformer] },
    cacheDirectory: `<rootDir>/.cache/${transformer}`,
  };
  writeFiles(project, {
    [`${transformer}.json`]: JSON.stringify(config),
    'tsconfig.jest.json': JSON.stringify({
      extends: './tsconfig.json',
      compilerOptions: { isolatedModules: true },
    }),
  });
  const jest = join(tools['jest'] as string, 'bin/jest.js');
  return `"${jest}" --config ${transformer}.json --runInBand --verbose --no-watchman`;
}
