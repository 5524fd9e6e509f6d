// Compares the bodies and responses of one operation.
import { outcomeOf, type OperationBase, type Response } from '@gen/core';
import type { Subject } from '../findings/subject.ts';
import type { SchemaComparer } from '../values/comparer.ts';
import { pairUp } from '../values/pairing.ts';
import { both, type Both } from '../values/sides.ts';
import { compareContents } from './contents.ts';
import { compareHeaders } from './parameters.ts';

export function compareBodies(
  { old: { body: was }, new: { body: is } }: Both<OperationBase>,
  schemas: SchemaComparer,
  subject: Subject,
): void {
  const body = subject.at(': the request body', is?.place);
  if (was && is) {
    body.requiredness(was.required, is.required);
    compareContents({ old: was.content, new: is.content }, schemas, body);
  } else if (is)
    body.report(
      'body-added',
      is.required ? 'narrower' : 'harmless',
      `is new${is.required ? ', and required' : ''}`,
    );
  else if (was)
    body.report('body-removed', 'breaking', 'is gone', { place: was.place, side: 'old' });
}

export function compareResponses(
  { old, new: current }: Both<OperationBase>,
  schemas: SchemaComparer,
  operation: Subject,
): void {
  const flow = operation.flow === 'request' ? 'response' : 'request';
  const at = (named: Response, place: Response = named): Subject =>
    operation.at(`, ${keyOf(named)}`, place.place).with({ flow });
  const { pairs, removed, added } = pairUp(old.responses, current.responses, keyOf);
  const compare = (pair: Both<Response>, subject: Subject): void => {
    compareHeaders(
      both((age) => pair[age].headers),
      schemas,
      subject,
    );
    const contents = both((age) => pair[age].content);
    const body = subject.at(': the body');
    if (contents.old.length > 0 && contents.new.length === 0)
      body.report('body-removed', 'loss', 'is gone', { place: pair.old.place, side: 'old' });
    else if (contents.old.length === 0 && contents.new.length > 0)
      body.report('body-added', 'narrower', 'is new');
    else compareContents(contents, schemas, body);
  };

  for (const one of removed) {
    const heir = coverOf(one, current);
    const isNarrowed = one.status.kind === 'range' && current.responses.some(isSuccess);
    const effect = isSuccess(one) && !heir ? (isNarrowed ? 'narrower' : 'breaking') : 'harmless';
    at(one).report('status-removed', effect, 'is gone', { place: one.place, side: 'old' });
    if (heir) compare({ old: one, new: heir }, at(one, heir));
  }
  for (const one of added) {
    const source = coverOf(one, old);
    at(one).report('status-added', isSuccess(one) && !source ? 'wider' : 'harmless', 'is new');
    if (source) compare({ old: source, new: one }, at(one));
  }
  for (const [was, is] of pairs) compare({ old: was, new: is }, at(is));
}

/** The response that stands for a status which an operation does not list. Beside a success, `default` is for failures. */
function coverOf(response: Response, operation: OperationBase): Response | undefined {
  const withKey = (key: string): Response | undefined =>
    operation.responses.find((other) => keyOf(other) === key);
  const fallback = withKey('default');
  const fits = fallback && (!isSuccess(response) || outcomeOf(fallback, operation) === 'either');
  // A 304 or a redirect has no body that `default` could have described.
  const isBodiless = /^[13]/.test(keyOf(response)) && response.content.length === 0;
  return withKey(`${keyOf(response)[0]}XX`) ?? (fits && !isBodiless ? fallback : undefined);
}

function keyOf({ status }: Response): string {
  if (status.kind === 'exact') return String(status.code);
  return status.kind === 'range' ? `${status.hundreds}XX` : 'default';
}

function isSuccess(response: Response): boolean {
  return keyOf(response).startsWith('2');
}
