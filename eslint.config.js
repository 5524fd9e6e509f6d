import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { oneWay } from './tools/node/one-way.js';
import { STAGES } from './tools/node/stages.js';

/** The `@gen` packages that each shared package may import. Any other package is a plugin. */
const LAYERS = {
  core: ['runtime'],
  runtime: [],
  typescript: ['core', 'nx', 'runtime'],
  nx: ['core'],
  mock: ['core', 'runtime', 'typescript'],
  lint: ['core', 'runtime'],
  'code-first': ['core'],
  tables: ['core', 'runtime'],
  cli: ['core', 'mock', 'lint'],
};
const PLUGIN_IMPORTS = ['core', 'runtime', 'typescript', 'nx'];

/**
 * @param {string} name A folder in `packages/`.
 * @returns {import('eslint').Linter.Config} The rule that keeps it within its layer.
 */
function boundaries(name) {
  const allowed = LAYERS[name] ?? PLUGIN_IMPORTS;
  const forbidden = [
    {
      regex: `^@gen/(?!(${allowed.join('|')})(/|$))`,
      message: `@gen/${name} may import ${allowed.join(', ') || 'no other @gen package'}.`,
    },
    {
      regex: `^(\\.\\./)+(packages/|tools/|(${PACKAGES.join('|')})/(src|dist|runtime)/)`,
      message: 'Import another package by its name.',
    },
    ...(name === 'nx' ? [] : [{ regex: '^(nx$|nx/|@nx/)', message: 'Only @gen/nx loads Nx.' }]),
  ];
  return {
    files: [`packages/${name}/**/*.{js,ts}`],
    ignores: ['**/*.test.ts', '**/test/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: forbidden }],
      'no-restricted-syntax': [
        'error',
        ...forbidden.map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
          message,
        })),
        {
          selector: ':function[async=true][generator=true] YieldExpression[delegate=true]',
          message:
            'Loop instead. Compiled for ES2017 or older, it runs on after its reader has left.',
        },
      ],
      // Only the two shells print or exit.
      ...(name !== 'cli' &&
        name !== 'nx' && {
          'no-console': 'error',
          'no-restricted-properties': ['error', { object: 'process', property: 'exit' }],
        }),
    },
  };
}

const PACKAGES = readdirSync(new URL('packages', import.meta.url));

export default defineConfig(
  { ignores: ['**/dist/', 'tmp/', '.nx/', 'apps/**/generated/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    // Fixtures are compiled where they are copied to, beside the code that they import.
    ignores: ['**/*.test.{ts,tsx}', '**/test/**', '**/fixtures/**'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  // A handler gives a promise, whether or not it has anything to wait for.
  { files: ['apps/**'], rules: { '@typescript-eslint/require-await': 'off' } },
  {
    files: ['**/*.test.ts', '**/test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'ExpressionStatement > CallExpression[callee.object.name="fc"][callee.property.name="assert"]',
          message: 'It gives a promise: await or return it, or the test passes whatever it finds.',
        },
      ],
    },
  },
  PACKAGES.map(boundaries),
  { plugins: { gen: { rules: { 'one-way': oneWay } } } },
  Object.entries(STAGES).map(([name, stages]) => ({
    files: [`packages/${name}/src/**/*.ts`],
    ignores: ['**/*.test.ts'],
    rules: { 'gen/one-way': ['error', join(import.meta.dirname, 'packages', name, 'src'), stages] },
  })),
  // These run in the user's app, where the console is the log of last resort.
  {
    files: ['packages/*/runtime/**'],
    rules: { 'no-console': ['error', { allow: ['error', 'info'] }] },
  },
);
