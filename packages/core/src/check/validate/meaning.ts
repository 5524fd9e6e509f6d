import { matcherOf } from '@gen/runtime/pattern/pattern';
// What no schema of a description can say.
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { closest } from '../../base/names/closest.ts';
import type { DocumentContext } from '../../read/fields/context.ts';
import type { DraftApi } from '../../read/operations/document.ts';
import type { Cursor } from '../../read/parse/cursor.ts';
import { conjuncts, isNever, propertyOf } from '../../read/schema/inspect.ts';
import type { SchemaSet } from '../../read/schema/schema-set.ts';
import { hasLegacySchemas } from '../../read/upgrade/version.ts';
import { targetOf } from '../../read/walk/walk.ts';
import { QUERYSTRING_FAULT } from './structure.ts';

export function checkPaths(root: Cursor, reporter: Reporter): void {
  const shapes = new Map<string, [string, Cursor]>();
  for (const [path, at] of root.get('paths').entries()) {
    const shape = path.replace(/\{[^{}]*\}/g, '{}');
    const first = shapes.get(shape);
    if (first)
      reporter.report(
        'equivalent-paths',
        at,
        `"${path}" is the same path as "${first[0]}".`,
        first[1],
      );
    else shapes.set(shape, [path, at]);
  }
}

/** `owner` is the description or an operation. */
export function checkSecurity(owner: Cursor, context: DocumentContext, reporter: Reporter): void {
  const schemes = context.root.get('components').get('securitySchemes');
  for (const [name, scopes] of owner
    .get('security')
    .items()
    .flatMap((entry) => entry.entries())) {
    const declared = schemes.get(name);
    if (!declared.exists) {
      if (context.version === '3.2' && /[/#]/.test(name) && context.resolver.find(name, scopes))
        continue;
      const message = `The scheme "${name}" is not declared.${suggestion(
        name,
        schemes.entries().map(([key]) => key),
      )}`;
      reporter.report('undeclared-security-scheme', scopes, message);
      continue;
    }
    const scheme = targetOf(declared, context) ?? declared;
    const type = scheme.peek('type');
    // From 3.1 on, other schemes may list roles.
    if (
      type === undefined ||
      type === 'openIdConnect' ||
      (type !== 'oauth2' && !hasLegacySchemas(context.version))
    )
      continue;
    const known = scheme
      .get('flows')
      .entries()
      .flatMap(([, flow]) =>
        flow
          .get('scopes')
          .entries()
          .map(([scope]) => scope),
      );
    for (const at of scopes.items())
      if (typeof at.value === 'string' && !known.includes(at.value))
        reporter.report(
          'unknown-scope',
          at,
          `The scheme "${name}" has no scope "${at.value}".${suggestion(at.value, known)}`,
        );
  }
}

/** The official schema sees neither a path's parameters beside its operation's, nor those behind a reference. */
export function checkQuerystrings({ operations, webhooks }: DraftApi, reporter: Reporter): void {
  for (const { parameters, place } of [...operations, ...webhooks]) {
    const { query, querystring } = parameters;
    const list = { place: { ...place, pointer: `${place.pointer}/parameters` } };
    if (querystring.length > 0 && query.length + querystring.length > 1)
      reporter.report('invalid-structure', list, QUERYSTRING_FAULT);
  }
}

/** Finds each `allOf` in which one part forbids a property that another requires. */
export function checkClosedParts(set: SchemaSet, reporter: Reporter): void {
  const reported = new Map<Schema, Set<string>>();
  for (const schema of set.unsettled) {
    if (!schema.allOf) continue;
    const parts = conjuncts([schema], set);
    for (const closed of parts) {
      if (!closed.additionalProperties || !isNever(closed.additionalProperties)) continue;
      const patterns = Object.keys(closed.patternProperties ?? {}).map(matcherOf);
      const name = parts
        .flatMap((part) => (part === closed ? [] : (part.required ?? [])))
        .find((one) => !propertyOf(closed, one) && !patterns.some((matches) => matches(one)));
      const names = reported.get(closed) ?? new Set();
      if (name === undefined || names.has(name)) continue;
      reported.set(closed, names.add(name));
      const message = `No value can satisfy this: "${name}" is required, and a part with "additionalProperties: false" does not have it.`;
      reporter.report('closed-all-of', set.originOf(schema).at.get('allOf'), message);
      break;
    }
  }
}

function suggestion(word: string, candidates: readonly string[]): string {
  const near = closest(word, candidates);
  return near === undefined ? '' : ` Did you mean "${near}"?`;
}
