// A `oneOf` refuses what fits two of its branches, so a wider branch or a new one can make it narrower.
import type { Schema } from '@gen/core';
import type { Union } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { NONE, type Outcome } from '../search/claims.ts';
import type { Alternative } from './alternatives.ts';
import type { Job, Value } from './job.ts';
import { reportOutcome } from './rules.ts';
import { OTHER, type Both } from './sides.ts';

export function compareOverlaps(value: Value, all: Both<readonly Alternative[]>, job: Job): void {
  const { sides, subject } = job;
  const { sender } = subject;
  const receiver = OTHER[sender];
  // Listed values have been put to the whole schema already.
  const sent = all[sender].filter(({ values }) => !values);
  const kinds = sent.reduce((sum, one) => sum | one.kinds, 0);
  const kept = exclusiveIn(sent).filter((union) => sent.every(({ via }) => via.includes(union)));
  const twinsOf = (node: Node): (Node | undefined)[] =>
    kept.map(({ branches }) => branches.find((branch) => sides.sameness.ofNodes(branch, node)));

  function findOverlap({ branches }: Union): Outcome {
    const twins = branches.map(twinsOf);

    for (const [index, one] of branches.entries())
      for (const [otherIndex, other] of branches.slice(0, index).entries()) {
        const shared = kinds & one.possibleKinds & other.possibleKinds;
        const areKeptApart = twins[index]?.some(
          (twin, at) => twin && (twins[otherIndex]?.[at] ?? twin) !== twin,
        );
        if (!shared || areKeptApart) continue;
        const outcome = sides.findRefused(
          sender,
          [...value[sender], one, other],
          value[receiver],
          shared,
        );
        if (outcome.verdict !== 'none') return outcome;
      }
    return NONE;
  }

  for (const union of exclusiveIn(all[receiver])) {
    const schemas = [...value[receiver], ...union.branches].map(({ schema }) => schema as Schema);
    reportOutcome(findOverlap(union), sender, subject, {
      name: 'oneOf',
      place: sides.placeOf(receiver, schemas),
      detail: ['overlap', union.branches.length],
      reason: 'which fits more than one branch of',
    });
  }
}

function exclusiveIn(alternatives: readonly Alternative[]): Union[] {
  const unions = new Set(alternatives.flatMap(({ via }) => via));
  return [...unions].filter(({ isExclusive, discriminator }) => isExclusive && !discriminator);
}
