import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { closest, readData, type DataFault, type Diagnostic } from '@gen/core';
import { isFields, pointerTo, type Fields } from '@gen/runtime/data';
import { mockedResponse } from '@gen/runtime/mock/status';
import { GROUPS, isItemStream, type Operation } from '@gen/runtime/operation';
import type { Validator } from '@gen/runtime/schema/validator';
import type { Result } from '@gen/runtime/server/message';
import { contentOf } from '@gen/runtime/server/reply';
import { responseCheck } from '@gen/runtime/server/response-check';
import { DescriptionError, operationNamed, type Source } from './source.ts';

const VERSION = 1;
const FILE_KEYS = ['version', 'operation', 'answers'];
const ANSWER_KEYS = ['name', 'request', 'status', 'headers', 'contentType', 'body'];

/** One stored answer. With a name and no request, it is given only when it is asked for. */
export interface Fixture {
  readonly name: string | undefined;
  /** Parts of the decoded request, all of which must match. */
  readonly request: Fields | undefined;
  readonly result: Result;
}

type Report = (pointer: string, message: string) => void;

/** Reads a folder of fixtures, and holds each to the description. It throws a `DescriptionError` with every fault. */
export function readFixtures(
  folder: string,
  cwd: string,
  source: Source,
  validators: Record<'request' | 'response', Validator>,
): { fixtures: Map<Operation, Fixture[]>; inputs: string[] } {
  const root = resolve(cwd, folder);
  const inputs = [root];
  const diagnostics: Diagnostic[] = [];
  const fixtures = new Map<Operation, Fixture[]>();
  const hint = 'Mend the fixture, or the description.';
  let names: string[] = [];
  try {
    names = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();
  } catch {
    diagnostics.push({
      severity: 'error',
      code: 'unreadable-file',
      message: `There is no folder ${folder}.`,
      hint: 'Check the path of the fixtures.',
    });
  }
  inputs.push(...names.map((name) => join(root, name)));

  for (const name of names.filter((one) => one.endsWith('.json'))) {
    const file = readData(join(root, name), { cwd });
    const faults: DataFault[] = [];
    const report: Report = (pointer, message) =>
      void faults.push([pointer, 'invalid-fixture', message, hint]);
    const found =
      file.diagnostics.length === 0
        ? readFile(file.value, basename(name, '.json'), source, report)
        : undefined;
    if (found) {
      const answers = found.answers.flatMap((answer, index) =>
        readAnswer(answer, `/answers/${index}`, found.operation, validators, report),
      );
      fixtures.set(found.operation, [...(fixtures.get(found.operation) ?? []), ...answers]);
    }
    diagnostics.push(...file.diagnostics, ...file.locate(faults));
  }
  if (diagnostics.length > 0)
    throw new DescriptionError(diagnostics, [...source.inputs, ...inputs]);
  return { fixtures, inputs };
}

function readFile(
  value: unknown,
  stem: string,
  source: Source,
  report: Report,
): { operation: Operation; answers: unknown[] } | undefined {
  const fail = (pointer: string, message: string): undefined => void report(pointer, message);
  if (!isFields(value)) return fail('', 'A fixture file should be an object with "answers".');
  const { version = VERSION, operation: id = stem, answers } = value;
  if (version !== VERSION)
    return fail(
      '/version',
      `This Gen reads fixtures of version ${VERSION}, so a newer one may have written this file.`,
    );
  checkKeys(value, FILE_KEYS, '', report);
  const operation = typeof id === 'string' ? operationNamed(source, id) : undefined;
  if (!operation)
    return fail(
      'operation' in value ? '/operation' : '',
      `There is no operation ${JSON.stringify(id)}.${suggestion(
        String(id),
        source.operations.map((one) => one.id),
      )}`,
    );
  return Array.isArray(answers)
    ? { operation, answers }
    : fail('/answers', '"answers" should be a list.');
}

function readAnswer(
  answer: unknown,
  at: string,
  operation: Operation,
  validators: Record<'request' | 'response', Validator>,
  report: Report,
): Fixture[] {
  if (!isFields(answer)) return (report(at, 'An answer should be an object.'), []);
  checkKeys(answer, ANSWER_KEYS, at, report);
  const {
    name,
    request,
    status = mockedResponse(operation).status,
    headers,
    contentType,
    body,
  } = answer;
  const kinds = {
    name: name === undefined || typeof name === 'string' || 'a text',
    request: request === undefined || isFields(request) || 'an object',
    status:
      (Number.isInteger(status) && (status as number) >= 200 && (status as number) <= 599) ||
      'a number from 200 to 599',
    headers: headers === undefined || isFields(headers) || 'an object',
    contentType: contentType === undefined || typeof contentType === 'string' || 'a text',
  };
  const wrong = Object.entries(kinds).filter(([, kind]) => kind !== true);
  for (const [key, kind] of wrong) report(`${at}/${key}`, `"${key}" should be ${kind}.`);
  if (wrong.length > 0) return [];

  let result = { status, headers, contentType, body } as Result;
  if (request)
    checkRequest(request as Fields, `${at}/request`, operation, validators.request, report);
  try {
    const { as, schema = {} } = contentOf(operation, result)?.content ?? {};
    if (as === 'binary' && typeof body !== 'string')
      throw new Error('A binary body should be given as a text.');
    if (isItemStream(as) && !Array.isArray(body))
      throw new Error('A stream should be given as a list.');
    // A text is the document itself.
    if (as === 'xml' && typeof body === 'string') result = { ...result, body: Buffer.from(body) };
    else responseCheck(validators.response, JSON.parse)(operation, result);
    const bad = isItemStream(as)
      ? (body as unknown[]).findIndex((item) => !validators.response.checkOf(schema)(item))
      : -1;
    if (bad !== -1) report(`${at}/body/${bad}`, 'This item breaks the description.');
  } catch (error) {
    const { message } = error as Error;
    report(`${at}/${/: ((?:body|headers)\S*) /.exec(message)?.[1] ?? 'status'}`, message);
  }
  return [{ name: name as string | undefined, request: request as Fields | undefined, result }];
}

/** A request that could never match is a fault too. */
function checkRequest(
  request: Fields,
  at: string,
  { parameters = [] }: Operation,
  validator: Validator,
  report: Report,
): void {
  checkKeys(request, [...Object.values(GROUPS), 'querystring', 'contentType', 'body'], at, report);
  for (const [location, key] of Object.entries(GROUPS)) {
    const given = request[key] ?? {};
    const declared = parameters.filter((parameter) => parameter.in === location);
    if (!isFields(given)) report(`${at}/${key}`, `"${key}" should be an object.`);
    else
      checkKeys(
        given,
        declared.map(({ name }) => name),
        `${at}/${key}`,
        report,
      );
    for (const { name, schema } of declared) {
      const value = isFields(given) && Object.hasOwn(given, name) ? given[name] : undefined;
      if (value !== undefined && !isFields(value) && !validator.checkOf(schema)(value))
        report(pointerTo(`${at}/${key}`, name), `No valid request has this value for "${name}".`);
    }
  }
}

function checkKeys(fields: Fields, known: readonly string[], at: string, report: Report): void {
  for (const key of Object.keys(fields).filter((one) => !known.includes(one)))
    report(pointerTo(at, key), `There is no "${key}" here.${suggestion(key, known)}`);
}

function suggestion(text: string, known: readonly string[]): string {
  const near = closest(text, known);
  return near === undefined ? '' : ` Did you mean "${near}"?`;
}
