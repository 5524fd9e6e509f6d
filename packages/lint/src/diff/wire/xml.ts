// Compares where the XML Object puts each value, by the layout that servers and clients follow.
import type { Schema } from '@gen/core';
import { Layout, type Spot } from '@gen/runtime/xml/layout';
import type { Subject } from '../findings/subject.ts';
import { pairUp } from '../values/pairing.ts';
import { AGES, both, type Both, type Sides } from '../values/sides.ts';

type Spots = Both<readonly Spot[]>;

export function compareXml(schemas: Both<Schema>, sides: Sides, start: Subject): void {
  const roots = both((age) => sides.of[age].nodeOf(schemas[age]));
  if (sides.sameness.ofNodes(roots.old, roots.new)) return;
  const layouts = both((age) => new Layout((name) => sides.of[age].graph.named(name)));
  const queue: [Spots, Subject][] = [
    [
      both((age) => layouts[age].rootsOf(schemas[age])),
      sides.moveTo(
        start,
        both((age) => [roots[age].schema as Schema]),
      ),
    ],
  ];
  const seen = new Map<Spot['shape'], Set<Spot['shape']>>();

  function descend(spots: Both<Spot>, subject: Subject): void {
    if (spots.new.shape.kind === 'array') {
      const items = both((age) => layouts[age].itemsOf(spots[age]));
      const positions = Math.max(items.old.leading.length, items.new.leading.length);
      for (let index = 0; index <= positions; index++)
        queue.push([
          both((age) => items[age].leading[index] ?? items[age].others),
          subject.at(index < positions ? `[${index}]` : '[]'),
        ]);
      return;
    }
    const members = both((age) => layouts[age].membersOf(spots[age].shape));
    for (const [was, is] of pairUp(members.old, members.new, ({ key }) => key).pairs) {
      const written = both((age) => spots[age].shape.properties.get(is.key) as Schema);
      if (AGES.some((age) => sides.of[age].graph.isHidden(written[age], start.flow))) continue;
      const inner = sides.moveTo(
        subject.atKey(is.key),
        both((age) => [written[age]]),
      );
      queue.push([{ old: was.spots, new: is.spots }, inner]);
    }
    const [was, is] = [spots.old.shape.rest, spots.new.shape.rest];
    if (was && is)
      queue.push([
        { old: layouts.old.entryOf(was, 'key'), new: layouts.new.entryOf(is, 'key') },
        subject.atKey('*'),
      ]);
  }

  for (const [spots, subject] of queue) {
    const keysOf = ({ shape }: Spot): string =>
      `${shape.kind} ${[...shape.properties.keys()].sort().join()}`;
    const { pairs } = pairUp(
      spots.old,
      spots.new,
      (one) => `${keysOf(one)} ${wordsFor(one)}`,
      (one) => `${one.shape.kind} ${wordsFor(one)}`,
      keysOf,
      ({ shape }) => shape.kind,
      () => (spots.old.length === 1 && spots.new.length === 1 ? '' : undefined),
    );
    for (const [old, current] of pairs) {
      compareSpots({ old, new: current }, subject);
      const others = seen.get(old.shape) ?? new Set();
      seen.set(old.shape, others);
      if (old.shape.kind === current.shape.kind && others.size < others.add(current.shape).size)
        descend({ old, new: current }, subject);
    }
  }
}

function compareSpots(spots: Both<Spot>, subject: Subject): void {
  // Where one description leaves the name open, only a name that the other writes out is news.
  const isNamed =
    AGES.every((age) => spots[age].names.length > 0) ||
    AGES.some((age) => spots[age].shape.xml.name);
  const { old: was, new: is } = both((age) => wordsFor(spots[age], isNamed));
  if (was !== is)
    subject.report('xml-changed', 'breaking', `is now ${is}, and was ${was}`, {
      detail: [was, is],
    });
}

function wordsFor({ node, name, prefix, namespace }: Spot, isNamed: boolean = true): string {
  if (node === 'none') return 'not wrapped';
  if (node === 'text' || node === 'cdata') return node;
  return `the ${node} ${prefix ? `${prefix}:` : ''}${isNamed ? name : '*'}${namespace ? ` in ${namespace}` : ''}`;
}
