import { posix } from 'node:path';
import type { Place, Schema } from '@gen/core';
import type { Node } from '@gen/runtime/schema/node';
import type { Age, Flow, Subject } from '../findings/subject.ts';
import { Sameness } from '../schemas/sameness.ts';
import { Side, type Description } from '../schemas/side.ts';
import { NONE, type Outcome } from '../search/claims.ts';
import { Search } from '../search/search.ts';

export type Both<One> = Readonly<Record<Age, One>>;

export const AGES: readonly Age[] = ['old', 'new'];
export const OTHER: Both<Age> = { old: 'new', new: 'old' };

export function both<One>(make: (age: Age) => One): Both<One> {
  return { old: make('old'), new: make('new') };
}

/** The two descriptions' schemas, for one flow. */
export class Sides {
  readonly descriptions: Both<Description>;
  readonly of: Both<Side>;
  readonly sameness: Sameness;
  /** By the description that sends. */
  readonly search: Both<Search>;

  constructor(descriptions: Both<Description>, flow: Flow) {
    this.descriptions = descriptions;
    this.of = both((age) => new Side(descriptions[age].api.schemas, flow));
    this.sameness = new Sameness(this.of.old, this.of.new);
    this.search = both((age) => new Search(this.of[age], this.sameness));
  }

  /** A value that `sender` sends by `sent`, and that one of `accepted` refuses. */
  findRefused(
    sender: Age,
    sent: readonly Node[],
    accepted: readonly Node[],
    kinds: number,
    around: readonly Node[] = accepted,
  ): Outcome {
    const outcomes = accepted.map((node) => this.search[sender].ask(sent, [node], kinds, around));
    return (
      outcomes.find(({ verdict }) => verdict === 'found') ??
      outcomes.find(({ verdict }) => verdict === 'unknown') ??
      NONE
    );
  }

  placeOf(age: Age, schemas: readonly Schema[]): Place | undefined {
    for (const schema of schemas) {
      const place = this.descriptions[age].placeOf(schema);
      if (place) return place;
    }
    return undefined;
  }

  /**
   * The subject, at these schemas. Where they are shared, its way starts anew from them, so that an
   * id does not depend on which operation comes first.
   */
  moveTo(subject: Subject, schemas: Partial<Both<readonly Schema[]>>): Subject {
    const places = both((age) => this.placeOf(age, schemas[age] ?? []));
    const homes = AGES.filter((age) => schemas[age]?.length).map((age) =>
      this.#homeOf(age, places[age]),
    );
    const isShared = homes.length > 0 && !homes.includes(undefined);
    return subject.with({
      ...(places.new && { place: places.new }),
      ...(isShared && { way: [...new Set(homes)].join(' ') }),
    });
  }

  /** A place outside the operations, in a form that survives reordering and an upgrade from 2.0. */
  #homeOf(age: Age, place: Place | undefined): string | undefined {
    if (!place || /^\/(paths|webhooks)\/|\/parameters\/\d+\//.test(place.pointer)) return undefined;
    const { file } = this.descriptions[age];
    const pointer = place.pointer
      .replace(/^\/definitions\//, '/components/schemas/')
      .replace(/\/(all|any|one)Of\/\d+/g, '');
    return `${place.file === file ? '' : posix.relative(`/${posix.dirname(file)}`, `/${place.file}`)}#${pointer}`;
  }
}
