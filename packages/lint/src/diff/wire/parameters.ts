import type { OperationBase, Parameter, PathPart } from '@gen/core';
import { effectOf, type Subject } from '../findings/subject.ts';
import type { SchemaComparer } from '../values/comparer.ts';
import { pairUp } from '../values/pairing.ts';
import { AGES, both, type Both } from '../values/sides.ts';
import { compareFolded } from './folded.ts';
import { compareStyles, mediumOf, styleOf } from './styles.ts';

type Described = OperationBase & { readonly path?: readonly PathPart[] };
type Lists = Both<readonly Parameter[]>;

/** OpenAPI 3 has other places for these, and Swagger 2.0 does not. */
const OWN_HEADERS = /^(accept|content-type|authorization)$/i;

export function compareParameters(
  operations: Both<Described>,
  schemas: SchemaComparer,
  subject: Subject,
): void {
  // The name of a path parameter does not travel. They are counted from the end, as the start may move into a server.
  const inPath = both((age) => {
    const { path = [], parameters } = operations[age];
    return path
      .flatMap((part) =>
        parameters.path.filter(({ name }) => part.kind === 'parameter' && name === part.name),
      )
      .reverse();
  });
  const count = Math.min(inPath.old.length, inPath.new.length);
  const positionOf = (one: Parameter): string =>
    String(Math.max(...AGES.map((age) => inPath[age].indexOf(one))));
  compareLists(
    both((age) => inPath[age].slice(0, count)),
    'path parameter',
    positionOf,
    schemas,
    subject,
  );

  const query = both((age) => {
    const { parameters } = operations[age];
    return [...parameters.query, ...parameters.querystring];
  });
  const isWhole = (one: Parameter): boolean =>
    AGES.some((age) => operations[age].parameters.querystring.includes(one));
  const cookies = both((age) => operations[age].parameters.cookie);
  const keyOf = (one: Parameter): string => (isWhole(one) ? '' : one.name);
  const left = compareFolded(query, 'query parameter', keyOf, schemas, subject);
  compareLists(
    both((age) => left[age].filter((one) => !isWhole(one))),
    'query parameter',
    keyOf,
    schemas,
    subject,
  );
  compareLists(
    both((age) => left[age].filter(isWhole)),
    'querystring parameter',
    keyOf,
    schemas,
    subject,
  );
  compareLists(
    compareFolded(cookies, 'cookie parameter', keyOf, schemas, subject),
    'cookie parameter',
    keyOf,
    schemas,
    subject,
  );
  compareHeaders(
    both((age) => operations[age].parameters.header),
    schemas,
    subject,
  );
}

export function compareHeaders(headers: Lists, schemas: SchemaComparer, subject: Subject): void {
  const others = both((age) => headers[age].filter(({ name }) => !OWN_HEADERS.test(name)));
  compareLists(others, 'header', ({ name }) => name.toLowerCase(), schemas, subject);
}

function compareLists(
  lists: Lists,
  what: string,
  keyOf: (one: Parameter) => string,
  schemas: SchemaComparer,
  subject: Subject,
): void {
  const at = (one: Parameter): Subject =>
    subject.at(`: the ${what} ${one.name}`, one.place, `: the ${what} ${keyOf(one)}`);
  const { pairs, removed, added } = pairUp(lists.old, lists.new, keyOf);
  for (const one of removed)
    at(one).report('parameter-removed', 'loss', 'is gone', { place: one.place, side: 'old' });
  for (const one of added)
    at(one).report(
      'parameter-added',
      one.required ? 'narrower' : 'harmless',
      `is new${one.required ? ', and required' : ''}`,
    );
  for (const [old, current] of pairs) comparePair({ old, new: current }, schemas, at(current));
}

function comparePair(pair: Both<Parameter>, schemas: SchemaComparer, subject: Subject): void {
  const { old, new: current } = pair;
  subject.requiredness(old.required, current.required);
  subject.default(old.default, current.default);
  const { of, sameness } = schemas.sides[subject.flow];
  const nodes = both((age) => of[age].nodeOf(pair[age].schema));
  if (old.allowEmptyValue !== current.allowEmptyValue) {
    const strict = old.allowEmptyValue ? 'new' : 'old';
    const isLost = !of[strict].checkOf(pair[strict].schema)('');
    subject.report(
      'constraint-changed',
      effectOf(isLost && strict === 'new', isLost && strict === 'old'),
      `${old.allowEmptyValue ? 'no longer' : 'now'} has allowEmptyValue`,
      { detail: ['allowEmptyValue', strict] },
    );
  }
  const isWrittenAlike =
    JSON.stringify(old.serialization) === JSON.stringify(current.serialization);
  if (isWrittenAlike && sameness.ofNodes(nodes.old, nodes.new)) return;
  const styles = both((age) =>
    styleOf(pair[age].serialization, schemas.alternativesOf(age, pair[age].schema, subject.flow)),
  );
  compareStyles(styles, subject);
  schemas.compare(
    both((age) => pair[age].schema),
    subject,
    mediumOf(styles, pair[subject.sender].required),
  );
}
