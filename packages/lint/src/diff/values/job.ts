import type { Node } from '@gen/runtime/schema/node';
import type { Subject } from '../findings/subject.ts';
import type { Alternative } from './alternatives.ts';
import type { Medium } from './medium.ts';
import type { Both, Sides } from './sides.ts';

/** One value, as each description has it: it fits all the nodes. */
export type Value = Both<readonly Node[]>;

/** An alternative, and its counterpart. */
export type Match = Both<Alternative>;

export interface Job {
  readonly sides: Sides;
  readonly subject: Subject;
  readonly medium: Medium;
  /** Compares a part of the value, later. */
  readonly descend: (value: Value, subject: Subject, medium: Medium) => void;
}
