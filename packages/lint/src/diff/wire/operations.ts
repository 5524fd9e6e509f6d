import type { Operation, OperationBase, Webhook } from '@gen/core';
import { Subject, type Change } from '../findings/subject.ts';
import type { Description } from '../schemas/side.ts';
import { SchemaComparer } from '../values/comparer.ts';
import { pairUp, type Pairing } from '../values/pairing.ts';
import { both, type Both } from '../values/sides.ts';
import { compareBodies, compareResponses } from './messages.ts';
import { compareParameters } from './parameters.ts';
import { compareAddresses, nameOf, pairRoutes, shapeOf } from './routes.ts';
import { compareSecurity } from './security.ts';

export function changesBetween(descriptions: Both<Description>): Change[] {
  const changes: Change[] = [];
  const apis = both((age) => descriptions[age].api);
  const schemas = new SchemaComparer(descriptions);
  const compare = <One extends OperationBase>(
    { pairs, removed, added }: Pairing<One>,
    subjectOf: (one: One) => Subject,
  ): void => {
    for (const one of removed)
      subjectOf(one).report('operation-removed', 'breaking', 'is gone', {
        place: one.place,
        side: 'old',
      });
    for (const one of added) subjectOf(one).report('operation-added', 'harmless', 'is new');
    for (const [was, is] of pairs) {
      const [subject, pair] = [subjectOf(is), { old: was, new: is }];
      if (is.docs.deprecated && !was.docs.deprecated)
        subject.report('operation-deprecated', 'harmless', 'is now deprecated');
      compareSecurity([apis.old, was], [apis.new, is], subject);
      compareParameters(pair, schemas, subject);
      compareBodies(pair, schemas, subject);
      compareResponses(pair, schemas, subject);
    }
  };

  const routes = pairRoutes(apis);
  const wayOf = (one: Operation): string => `${one.method} ${shapeOf(one)}`;
  const ofRoute = (one: Operation): Subject =>
    new Subject({ changes, name: nameOf(one), way: wayOf(one), flow: 'request', place: one.place });
  let base: Subject | undefined;
  for (const [old, current] of routes.pairs) {
    base ??= ofRoute(current).with({ name: 'The base path', way: 'base path' });
    compareAddresses({ old, new: current }, apis, ofRoute(current), base);
  }
  compare(routes, ofRoute);

  // A callback goes by its operation's route, as that operation's name does not travel.
  const heirs = new Map(routes.pairs);
  const ways = both(
    (age) => new Map(apis[age].operations.map((one) => [one.name, wayOf(heirs.get(one) ?? one)])),
  );
  const isOld = new Set(apis.old.webhooks);
  const triggerOf = (webhook: Webhook): string => {
    const { trigger, method } = webhook;
    if (trigger.kind === 'webhook') return `${method} ${trigger.name}`;
    const owner =
      ways[isOld.has(webhook) ? 'old' : 'new'].get(trigger.operation) ?? trigger.operation;
    return `${method} ${trigger.url} ${owner}`;
  };
  compare(
    pairUp(
      apis.old.webhooks,
      apis.new.webhooks,
      triggerOf,
      ({ method, trigger }) => `${method} ${JSON.stringify(trigger)}`,
    ),
    (one) =>
      new Subject({
        changes,
        name: `The ${one.trigger.kind} ${one.trigger.name}`,
        way: `hook ${triggerOf(one)}`,
        flow: 'response',
        place: one.place,
      }),
  );
  return withoutRepeats(changes.flatMap(settle));
}

function settle(change: Change): Change[] {
  if (!change.isBreaking || !change.shelter || change.shelter.isExposed) return [change];
  return change.code === 'undecided' ? [] : [{ ...change, isBreaking: false }];
}

/** A shared schema may be met on several ways. Where it breaks on one of them, that is the one to list. */
function withoutRepeats(changes: readonly Change[]): Change[] {
  const kept = new Map<string, Change>();
  for (const change of changes) {
    const key = `${change.id} ${change.place.file}#${change.place.pointer}`;
    const known = kept.get(key);
    if (!known || (change.isBreaking && !known.isBreaking)) kept.set(key, change);
  }
  return [...kept.values()];
}
