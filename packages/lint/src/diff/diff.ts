import {
  pathTemplate,
  readApi,
  type Api,
  type CheckResult,
  type Diagnostic,
  type Operation,
  type OperationBase,
  type ReadOptions,
  type Webhook,
} from '@gen/core';
import { pairUp, Subject, type Change, type Pairing } from './change.ts';
import { compareRequests, compareResponses } from './messages.ts';
import { compareSecurity } from './security.ts';
import { TypeComparer } from './types.ts';

/** The changes on the wire between two descriptions. One that breaks a caller is an error, and any other a note. */
export async function diff(
  oldSpec: string,
  newSpec: string,
  options: ReadOptions = {},
): Promise<CheckResult> {
  const sides = { old: await readApi(oldSpec, options), new: await readApi(newSpec, options) };
  if (!sides.old.api || !sides.new.api) {
    const all = [...sides.old.diagnostics, ...sides.new.diagnostics];
    return { isReadable: false, diagnostics: all.filter(({ severity }) => severity === 'error') };
  }
  const changes = changesBetween(sides.old.api, sides.new.api);
  const located = (side: Change['side']): Diagnostic[] =>
    sides[side].locate(
      changes
        .filter((change) => change.side === side)
        .map(({ code, isBreaking, message, place }) => ({
          severity: isBreaking ? 'error' : 'note',
          code,
          message,
          hint: '',
          place,
        })),
    );
  return { isReadable: true, diagnostics: [...located('old'), ...located('new')] };
}

function changesBetween(old: Api, current: Api): Change[] {
  const changes: Change[] = [];
  const types = new TypeComparer(old, current);
  const compare = <One extends OperationBase>(
    { pairs, removed, added }: Pairing<One>,
    subjectOf: (one: One) => Subject,
  ): void => {
    for (const one of removed)
      subjectOf(one).report('operation-removed', 'breaking', one, 'is gone', 'old');
    for (const one of added) subjectOf(one).report('operation-added', 'harmless', one, 'is new');
    for (const [was, is] of pairs) {
      const subject = subjectOf(is);
      if (is.docs.deprecated && !was.docs.deprecated)
        subject.report('operation-deprecated', 'harmless', is, 'is now deprecated');
      compareSecurity([old, was], [current, is], subject);
      compareRequests(was, is, types, subject);
      compareResponses(was, is, types, subject);
    }
  };

  const routes = pairRoutes(old, current, changes);
  compare(
    routes,
    ({ method, path }) => new Subject(changes, `${method} ${pathTemplate(path)}`, 'request'),
  );

  const oldNames = new Map(routes.pairs.map(([was, is]) => [is.name, was.name]));
  const isCurrent = new Set(current.webhooks);
  const triggerOf = (webhook: Webhook): string => {
    const { trigger, method } = webhook;
    if (trigger.kind === 'webhook') return `${method} ${trigger.name}`;
    return `${method} ${trigger.url} ${isCurrent.has(webhook) ? oldNames.get(trigger.operation) : trigger.operation}`;
  };
  compare(
    pairUp(
      old.webhooks,
      current.webhooks,
      triggerOf,
      ({ method, trigger }) => `${method} ${JSON.stringify(trigger)}`,
    ),
    ({ trigger }) => new Subject(changes, `The ${trigger.kind} ${trigger.name}`, 'response'),
  );
  return changes;
}

/** A base path that moves into the paths changes nothing, and one that changes is one change. */
function pairRoutes(old: Api, current: Api, changes: Change[]): Pairing<Operation> {
  const isCurrent = new Set(current.operations);
  const shapeOf = ({ path }: Operation): string =>
    path.map((part) => (part.kind === 'text' ? part.text : '{}')).join('');
  const whole = pairUp(
    old.operations,
    current.operations,
    (one) => `${one.method} ${(isCurrent.has(one) ? current : old).basePath}${shapeOf(one)}`,
  );
  if (old.basePath === current.basePath || whole.pairs.length > 0) return whole;

  const routes = pairUp(
    old.operations,
    current.operations,
    (one) => `${one.method} ${shapeOf(one)}`,
  );
  const [first] = routes.pairs;
  if (first)
    new Subject(changes, 'The base path', 'request').report(
      'base-path-changed',
      'breaking',
      first[1],
      `is now "${current.basePath || '/'}", and was "${old.basePath || '/'}"`,
    );
  return routes;
}
