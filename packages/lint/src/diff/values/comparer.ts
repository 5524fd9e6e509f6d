import type { Schema } from '@gen/core';
import { Shelter } from '../findings/shelter.ts';
import type { Age, Flow, Subject } from '../findings/subject.ts';
import { keyOf, type Description } from '../schemas/side.ts';
import { alternativesOf, type Alternative } from './alternatives.ts';
import type { Job, Value } from './job.ts';
import type { Medium } from './medium.ts';
import { both, Sides, type Both } from './sides.ts';
import { compareValues } from './values.ts';

/** Compares the schemas of two descriptions. Those that several values share are compared once for each flow. */
export class SchemaComparer {
  readonly sides: Readonly<Record<Flow, Sides>>;
  readonly #alternatives = new Map<string, Alternative[]>();
  readonly #seen = new Map<string, Shelter>();

  constructor(descriptions: Both<Description>) {
    this.sides = {
      request: new Sides(descriptions, 'request'),
      response: new Sides(descriptions, 'response'),
    };
  }

  alternativesOf(age: Age, schema: Schema, flow: Flow): Alternative[] {
    return this.#spread([this.sides[flow].of[age].nodeOf(schema)]);
  }

  compare(schemas: Both<Schema>, start: Subject, startMedium: Medium): void {
    const sides = this.sides[start.flow];
    const root = both((age) => [sides.of[age].nodeOf(schemas[age])]);
    // A queue, unlike recursion, copes with any length of chain.
    const queue: Parameters<Job['descend']>[] = [[root, start, startMedium]];
    const descend: Job['descend'] = (...job) => void queue.push(job);
    for (const [value, outer, medium] of queue) {
      if (sides.sameness.ofLists(value.old, value.new)) continue;
      const subject = sides.moveTo(
        outer,
        both((age) => value[age].map(({ schema }) => schema as Schema)),
      );
      // What is written inside an operation is that operation's own, even where an alias repeats it.
      const owner = subject.fields.way.startsWith(start.fields.way) ? start.fields.way : '';
      const key = [keyOf(value.old), keyOf(value.new), medium.name, owner].join(' ');
      const known = this.#seen.get(key);
      if (known) {
        known.addEntry(subject.fields.shelter);
        continue;
      }
      const shelter = new Shelter(subject.fields.shelter);
      this.#seen.set(key, shelter);
      const alternatives = both((age) => this.#spread(value[age]));
      compareValues(value, alternatives, {
        sides,
        subject: subject.with({ shelter }),
        medium,
        descend,
      });
    }
  }

  #spread(nodes: Value[Age]): Alternative[] {
    const key = keyOf(nodes);
    if (!this.#alternatives.has(key)) this.#alternatives.set(key, alternativesOf(nodes));
    return this.#alternatives.get(key) as Alternative[];
  }
}
