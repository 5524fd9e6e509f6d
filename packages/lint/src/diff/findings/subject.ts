import { createHash } from 'node:crypto';
import type { Place } from '@gen/core';
import type { Shelter } from './shelter.ts';

/** A `request` is what the API accepts, and a `response` what it sends. A webhook has them the other way round. */
export type Flow = 'request' | 'response';

export type Age = 'old' | 'new';

/**
 * What a change does to the set of messages that are allowed. A `loss` is no longer knowing a part:
 * whoever reads it misses it, and whoever sends it is ignored.
 */
export type Effect = 'narrower' | 'wider' | 'breaking' | 'loss' | 'harmless';

export interface Change {
  readonly id: string;
  readonly code: string;
  readonly isBreaking: boolean;
  /** What may yet show that it breaks nothing. */
  readonly shelter?: Shelter | undefined;
  readonly message: string;
  /** What is gone has its place in the old description. */
  readonly side: Age;
  readonly place: Place;
}

interface Particulars {
  /** The default is the subject's own. */
  readonly place?: Place | undefined;
  readonly side?: Age;
  /** What tells it from another change of the same code to the same thing. It goes into the id. */
  readonly detail?: unknown;
}

interface Fields {
  readonly changes: Change[];
  readonly name: string;
  /** Like `name`, but without what may change while the wire does not. Ids are made from it. */
  readonly way: string;
  readonly flow: Flow;
  /** In the new description. */
  readonly place: Place;
  readonly shelter?: Shelter | undefined;
  /** Set where the keys of the value are parameters, as in `query parameter`. */
  readonly keysAre?: string | undefined;
}

export function effectOf(isNarrower: boolean, isWider: boolean): Effect {
  return isNarrower ? (isWider ? 'breaking' : 'narrower') : isWider ? 'wider' : 'harmless';
}

/** The part of an API that is being compared, and where its changes go. */
export class Subject {
  readonly fields: Fields;

  constructor(fields: Fields) {
    this.fields = fields;
  }

  get flow(): Flow {
    return this.fields.flow;
  }

  /** The description by which messages are written, if the change is to break nobody. */
  get sender(): Age {
    return this.flow === 'request' ? 'old' : 'new';
  }

  with(changes: Partial<Fields>): Subject {
    return new Subject({ ...this.fields, ...changes });
  }

  /** Deep in a long chain, only the start and the end of the name are kept. */
  at(suffix: string, place: Place = this.fields.place, step: string = suffix): Subject {
    const name = this.fields.name + suffix;
    return this.with({
      name: name.length > 300 ? `${name.slice(0, 150)}…${name.slice(-100)}` : name,
      way: this.fields.way + step,
      place,
      keysAre: undefined,
    });
  }

  atKey(key: string, place?: Place): Subject {
    const { keysAre } = this.fields;
    return this.at(keysAre ? `: the ${keysAre} ${key}` : `.${key}`, place);
  }

  report(code: string, effect: Effect, text: string, particulars: Particulars = {}): void {
    const { changes, name, way, flow, shelter } = this.fields;
    const { place, side = 'new', detail } = particulars;
    const isBreaking =
      effect === 'loss'
        ? flow === 'response'
        : effect === 'breaking' || effect === (flow === 'request' ? 'narrower' : 'wider');
    const hash = createHash('sha256').update(JSON.stringify([code, flow, way, detail]));
    changes.push({
      id: `${code}-${hash.digest('hex').slice(0, 10)}`,
      code,
      isBreaking,
      shelter: effect === 'loss' ? undefined : shelter,
      message: `${name} ${text}.`,
      side: place ? side : 'new',
      place: place ?? this.fields.place,
    });
  }

  requiredness(was: boolean, is: boolean): void {
    const word = is ? 'required' : 'optional';
    if (was !== is) this.report(`became-${word}`, is ? 'narrower' : 'wider', `is now ${word}`);
  }

  default(was: unknown, is: unknown): void {
    const [before, after] = [was, is].map((value) => JSON.stringify(value) ?? 'none');
    if (before !== after && this.flow === 'request')
      this.report('default-changed', 'harmless', `has the default ${after}, which was ${before}`, {
        detail: [before, after],
      });
  }
}
