import { outcomeOf, type Operation, type Response } from '@gen/core';
import { statusKey, statusName } from '@gen/core/data';
import type { PythonModel } from '../model.ts';
import { Signatures } from '../operations/signature.ts';
import { listing, statement } from '../syntax/layout.ts';
import { PythonModule } from '../syntax/module.ts';
import { render } from '../templates.ts';

/** These get a class also where only a range or the default covers them. */
const USUAL = [400, 401, 403, 404, 409, 422, 429];
/** A body with more types than this tells a reader nothing. */
const MOST_TYPES = 24;

function responseFor({ responses }: Operation, code: number): Response | undefined {
  const keys = [String(code), `${Math.floor(code / 100)}XX`, 'default'];
  return responses.find(({ status }) => keys.includes(statusKey(status)));
}

/** A class for each refusal that the API declares, with the bodies that it may have. */
export function errorsModule({ api, catalog }: PythonModel): {
  file: PythonModule;
  names: string[];
} {
  const file = new PythonModule('errors.py', 'The failures that the API declares.');
  const declared = api.operations.flatMap(({ responses }) =>
    responses.flatMap(({ status }) => (status.kind === 'exact' ? [status.code] : [])),
  );
  const codes = [...new Set([...USUAL, ...declared, 500])].sort((a, b) => a - b);
  const wanted = [
    ...codes
      .filter((code) => code >= 400 && code < 500)
      .map((code) => ({
        key: `${code}`,
        name: `${statusName({ kind: 'exact', code })}Error`,
        codes: [code],
      })),
    { key: '5XX', name: 'ServerError', codes: codes.filter((code) => code >= 500) },
  ];
  const errors = wanted.flatMap(({ key, name, codes: own }) => {
    const bodyIn = (target: PythonModule): string => {
      const signatures = new Signatures(catalog, target, false);
      const types = api.operations.flatMap((operation) =>
        own
          .flatMap((code) => responseFor(operation, code) ?? [])
          .filter((response) => outcomeOf(response, operation) !== 'success')
          .flatMap((response) => signatures.bodies(response, operation, true)),
      );
      return signatures.union(types);
    };
    const draft = bodyIn(new PythonModule('draft.py'));
    if (draft === '') return [];
    const type = draft.split(' | ').length > MOST_TYPES ? undefined : bodyIn(file);
    return [{ key, name, body: type && statement(`body: ${type}`, 1) }];
  });
  file.use('._runtime.errors', 'StatusError');
  const entries = errors.map(({ key, name }) => `"${key}": ${name}`);
  file.add(
    ...errors.map((error) => render('error', error)),
    listing('BY_STATUS: dict[str, type[StatusError]] = {', entries, '}'),
  );
  return { file, names: errors.map(({ name }) => name) };
}
