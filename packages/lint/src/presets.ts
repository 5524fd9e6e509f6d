import { WARNING_CODES } from '@gen/core';
import { consistentCasing, schemaCase, snakeCase } from './rules/casing.ts';
import {
  basePath,
  defaultResponse,
  errorResponse,
  okResponse,
  operationId,
  successResponse,
  unusedComponent,
} from './rules/completeness.ts';
import { descriptionStyle } from './rules/descriptions.ts';
import type { Level, Rule } from './rules/rule.ts';

type Rules = Readonly<Record<string, Rule>>;
type Levels = Readonly<Record<string, Level>>;

const RECOMMENDED: Rules = {
  'operation-id': operationId,
  'consistent-casing': consistentCasing,
  'unused-component': unusedComponent,
  'success-response': successResponse,
  'error-response': errorResponse,
};

const SWAGGER_TO: Rules = {
  'snake-case': snakeCase,
  'schema-case': schemaCase,
  'base-path': basePath,
  '2xx-response': okResponse,
  'default-response': defaultResponse,
  'description-style': descriptionStyle,
};

/** The forgiven flaws for which generation has to guess at a name, a route or who may call. */
const GRAVE = [
  'duplicate-operation-id',
  'duplicate-route',
  'duplicate-parameter',
  'path-parameter-mismatch',
  'undeclared-security-scheme',
];

const at = (level: Level, names: readonly string[]): Levels =>
  Object.fromEntries(names.map((name) => [name, level]));

export const RULES: Rules = { ...RECOMMENDED, ...SWAGGER_TO };

export const PRESETS: Readonly<Record<string, Levels>> = {
  recommended: {
    ...at('warn', [...Object.keys(RECOMMENDED), ...WARNING_CODES]),
    ...at('error', GRAVE),
  },
  'swagger-to': at('error', Object.keys(SWAGGER_TO)),
};
