import {
  outcomeOf,
  type Content,
  type NameTable,
  type Operation,
  type Response,
  type Status,
} from '@gen/core';
import { statusName } from '@gen/core/data';
import { apply, stringLiteral } from '../syntax/expression.ts';
import { render } from '../templates.ts';
import { codecOf, type Scope } from '../types/codec.ts';
import { acceptedType, mediaLabel, usefulContents, versionLabel } from './media.ts';

export interface AnswersView {
  readonly success: string;
  readonly failure: string;
  /** Expressions for the support module's `Answer`s. */
  readonly answers: readonly string[];
}

/** One status with one type of body, which may come in several media types. */
interface Case {
  readonly keys: readonly string[];
  readonly label: string;
  readonly isRange: boolean;
  /** Absent when there is no body. */
  readonly type: string | undefined;
  readonly readers: string[];
}

/** Declares the types of an operation's failures, and of its successes where they differ. */
export function answersView(
  operation: Operation,
  stem: string,
  scope: Scope,
  types: NameTable,
): AnswersView {
  const { module } = scope;
  const api = (name: string, ...args: string[]): string => apply(module.use('Api', name), ...args);
  const declaredKeys = operation.responses.map(({ status }) => keyOf(status));
  const casesFor = (wanted: 'success' | 'failure'): Case[] =>
    operation.responses.flatMap((response) => {
      const outcome = outcomeOf(response, operation);
      if (outcome !== wanted && outcome !== 'either') return [];
      const isImplied = outcome === 'either' && wanted === 'success';
      const keys = isImplied
        ? ['2XX', '3XX'].filter((key) => !declaredKeys.includes(key))
        : [keyOf(response.status)];
      return casesOf(
        response,
        keys,
        isImplied ? 'Succeeded' : statusName(response.status),
        operation,
        scope,
        stem,
      );
    });

  const declare = (
    outcome: 'success' | 'failure',
    cases: readonly Case[],
    suffix: string,
  ): [string, string[]] => {
    if (cases.length === 0) return ['Never', []];
    const name = types.claim(stem + suffix);
    const named = cases.map((one) => ({ ...one, constructor: types.claim(stem + one.label) }));
    const constructors = named.map(({ constructor, isRange, type }) =>
      apply(constructor, ...(isRange ? ['Int'] : []), ...(type ? [type] : [])),
    );
    module.declare(render('custom', { name, constructors }), `${name}(..)`);
    const answers = named.flatMap(({ keys, constructor, isRange, type, readers }) => {
      const all = type
        ? readers.map((reader) => api(isRange ? 'mapWithStatus' : 'map', constructor, reader))
        : [api(isRange ? 'status' : 'empty', constructor)];
      return keys.flatMap((key) => all.map((reader) => api(outcome, stringLiteral(key), reader)));
    });
    return [name, answers];
  };

  const successes = casesFor('success');
  const [only, ...others] = new Set(successes.map(({ type = '()' }) => type));
  const [success, good] =
    only === undefined || others.length > 0
      ? declare('success', successes, 'Success')
      : [
          only,
          successes.flatMap(({ keys, type, readers }) =>
            keys.flatMap((key) =>
              (type ? readers : [api('empty', '()')]).map((reader) =>
                api('success', stringLiteral(key), reader),
              ),
            ),
          ),
        ];
  const [failure, bad] = declare('failure', casesFor('failure'), 'Failure');
  return { success, failure, answers: [...good, ...bad] };
}

function casesOf(
  response: Response,
  keys: readonly string[],
  label: string,
  { method }: Operation,
  scope: Scope,
  stem: string,
): Case[] {
  const common = { keys, isRange: response.status.kind !== 'exact' };
  if (response.content.length === 0 || method === 'HEAD')
    return [{ ...common, label, type: undefined, readers: [] }];
  const byType = new Map<string, Case>();
  for (const content of withPlainJson(usefulContents(response.content))) {
    const [type, reader] = readerOf(content, scope, stem + label);
    const known = byType.get(type) ?? {
      ...common,
      label:
        label +
        (type === 'Bytes' ? type : type === 'String' ? 'Text' : mediaLabel(content)) +
        versionLabel(content),
      type,
      readers: [],
    };
    known.readers.push(reader);
    byType.set(type, known);
  }
  return [...byType.values()].map((one) => (byType.size === 1 ? { ...one, label } : one));
}

/** A reader is known to take JSON by its media type, and some descriptions list theirs as `text/plain`. */
function withPlainJson(contents: readonly Content[]): readonly Content[] {
  const [first] = contents;
  return first?.kind === 'json' && contents.every(({ mediaType }) => !/json|\*/.test(mediaType))
    ? [...contents, { ...first, mediaType: 'application/json', fullMediaType: 'application/json' }]
    : contents;
}

function readerOf(content: Content, scope: Scope, hint: string): [type: string, reader: string] {
  const { module } = scope;
  const reader = (name: string, ...args: string[]): string =>
    apply(module.use('Api', name), stringLiteral(acceptedType(content)), ...args);
  const { kind, type } = content;
  // These are for the caller, who gets the body as it is.
  if (kind === 'binary') module.use('Api', 'fileName');
  if (kind === 'events') module.use('Api', 'eventData');
  if (kind === 'binary' || kind === 'multipart')
    return [module.use('Bytes', 'Bytes'), reader('bytes')];
  const codec = codecOf(type, scope, hint);
  // The type of an event is declared all the same, for those who get them through a port.
  if (
    kind === 'events' ||
    kind === 'form' ||
    (kind === 'text' &&
      type.kind === 'scalar' &&
      type.scalar === 'string' &&
      codec.type() === 'String')
  )
    return ['String', reader('text')];
  return kind === 'lines'
    ? [apply('List', codec.type()), reader('lines', codec.decoder())]
    : [codec.type(), reader(kind === 'text' ? 'textAs' : 'json', codec.decoder())];
}

function keyOf(status: Status): string {
  return status.kind === 'exact'
    ? String(status.code)
    : status.kind === 'range'
      ? `${status.hundreds}XX`
      : 'default';
}
