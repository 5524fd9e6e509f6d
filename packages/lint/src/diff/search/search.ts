import type { Schema } from '@gen/core';
import { ANY_KIND, KIND, kindOf } from '@gen/runtime/schema/kinds';
import type { Node } from '@gen/runtime/schema/node';
import { meantKinds } from '../schemas/branches.ts';
import type { Sameness } from '../schemas/sameness.ts';
import { fits, keyOf, listedIn, originOf, partsOf, Side } from '../schemas/side.ts';
import {
  fit,
  holds,
  miss,
  nodesClaimed,
  NONE,
  type Choice,
  type Claim,
  type Outcome,
} from './claims.ts';
import { demandsOf } from './demands.ts';
import { leftoverDemandsOn } from './leftovers.ts';
import { makeList } from './lists.ts';
import { makeNumber } from './numbers.ts';
import { makeObject, UNSENT } from './objects.ts';
import { Question, TooHard, type Finder } from './question.ts';
import { refusalsOf } from './refusals.ts';
import { makeText } from './texts.ts';

const MOST_STEPS = 20_000;
const MOST_DEPTH = 800;
const UNKNOWN: Outcome = { verdict: 'unknown', value: null };

/** In the order in which they make a good example. */
const KINDS = (
  ['object', 'array', 'string', 'integer', 'fraction', 'boolean', 'null'] as const
).map((name) => KIND[name]);

interface State {
  readonly facts: readonly Claim[];
  readonly choices: readonly Choice[];
}

/** A question, for one kind of value. */
interface Goal {
  readonly question: Question;
  readonly kind: number;
  readonly accepts: (value: unknown) => boolean;
}

/**
 * Looks for a value that fits some nodes and misses others, or proves that there is none. It makes
 * the simplest value for what it knows so far, and branches on a choice which that value fails.
 * The servers' engine confirms each value that is found.
 */
export class Search implements Finder {
  readonly sender: Side;
  readonly sameness: Sameness;
  readonly #neutral = new Side({}, 'request');
  readonly #plain = new Map<string, Node>();
  readonly #outcomes = new Map<string, Outcome>();
  /** The keys of `#outcomes`, oldest first. */
  readonly #answered: string[] = [];
  /** The questions that are under way: when each began, and whether it was taken to have no answer. */
  readonly #open = new Map<string, { steps: number; depth: number; isAssumed: boolean }>();
  #steps = 0;
  #depth = 0;

  constructor(sender: Side, sameness: Sameness) {
    this.sender = sender;
    this.sameness = sameness;
  }

  plain(schema: Schema): Node {
    const key = JSON.stringify(schema);
    if (!this.#plain.has(key)) this.#plain.set(key, this.#neutral.nodeOf(schema));
    return this.#plain.get(key) as Node;
  }

  /** `around` has further nodes that declare properties of the value. */
  ask(
    wanted: readonly Node[],
    unwanted: readonly Node[],
    kinds: number = ANY_KIND,
    around: readonly Node[] = [],
  ): Outcome {
    const before = this.#answered.length;
    [this.#steps, this.#depth] = [0, 0];
    try {
      return this.#answer(wanted, unwanted, kinds, around);
    } catch (error) {
      if (!(error instanceof TooHard || error instanceof RangeError)) throw error;
      if ([...this.#open.values()].some(({ isAssumed }) => isAssumed)) this.#forgetSince(before);
      // What took much of the effort would take it again, for each value that holds it.
      for (const [key, { steps, depth }] of this.#open)
        if (this.#steps - steps > MOST_STEPS / 4 || this.#depth - depth > MOST_DEPTH / 4)
          this.#outcomes.set(key, UNKNOWN);
      this.#open.clear();
      return UNKNOWN;
    }
  }

  find(wanted: readonly Node[], unwanted: readonly Node[], kinds: number = ANY_KIND): Outcome {
    const key = `${keyOf(wanted)} ${keyOf(unwanted)} ${kinds}`;
    const known = this.#outcomes.get(key);
    if (known) return known;
    // The smallest answer to a question holds no other answer to it.
    const earlier = this.#open.get(key);
    if (earlier) {
      earlier.isAssumed = true;
      return NONE;
    }
    const before = this.#answered.length;
    const progress = { steps: this.#steps, depth: this.#depth, isAssumed: false };
    this.#open.set(key, progress);
    const sent = wanted.filter((node) => originOf(node).side === this.sender);
    const outcome = this.#answer(wanted, unwanted, kinds & meantKinds(sent), []);
    if (progress.isAssumed && outcome.verdict !== 'none') this.#forgetSince(before);
    this.#open.delete(key);
    this.#outcomes.set(key, outcome);
    this.#answered.push(key);
    return outcome;
  }

  #forgetSince(count: number): void {
    for (const key of this.#answered.splice(count)) this.#outcomes.delete(key);
  }

  #answer(
    wanted: readonly Node[],
    unwanted: readonly Node[],
    kinds: number,
    around: readonly Node[],
  ): Outcome {
    const question = new Question(this, [...wanted, ...unwanted, ...around]);
    const accepts = (value: unknown): boolean =>
      wanted.every((node) => fits(node, value)) && !unwanted.some((node) => fits(node, value));
    const claims = [...wanted.map(fit), ...unwanted.map(miss)];
    return firstOf(
      KINDS.filter((kind) => kind & kinds),
      (kind) => this.#explore({ facts: [], choices: [] }, claims, { question, kind, accepts }),
    );
  }

  #explore(before: State, claims: readonly Claim[], goal: Goal): Outcome {
    const state = this.#assume(before, claims, goal);
    if (!state) return NONE;
    if (++this.#steps > MOST_STEPS || ++this.#depth > MOST_DEPTH) throw new TooHard();
    const outcome = this.#decide(state, goal);
    this.#depth--;
    return outcome;
  }

  #decide({ facts, choices }: State, goal: Goal): Outcome {
    const { kind, accepts } = goal;
    const known = nodesClaimed(facts, 'fit');
    const listed =
      kind === KIND.null
        ? [null]
        : kind === KIND.boolean
          ? [true, false]
          : listedIn(partsOf(known));
    if (listed) {
      const value = listed.find((one) => kindOf(one) === kind && accepts(one));
      return value === undefined ? NONE : { verdict: 'found', value };
    }

    const made = make(facts, goal);
    if (made === NONE) return NONE;
    let choice = choices.find(({ namesKeys }) => namesKeys);
    if (!choice) {
      if (made === UNSENT) return NONE;
      if (accepts(made.value)) return { verdict: 'found', value: made.value };
      choice = choices.findLast((one) => !holds(one, made.value)) ?? choices.at(-1);
    }
    if (!choice) return { verdict: 'unknown', value: made.value };
    const rest = { facts, choices: choices.filter((one) => one !== choice) };
    return firstOf(choice.options(known), (option) => this.#explore(rest, option, goal));
  }

  /** Nothing, if the claims contradict what is known at first sight. */
  #assume(state: State, claims: readonly Claim[], { question, kind }: Goal): State | undefined {
    const [facts, choices, queue] = [[...state.facts], [...state.choices], [...claims]];
    const isKnown = (is: 'fit' | 'miss', node: Node): boolean =>
      facts.some((fact) => fact.is === is && this.sameness.ofNodes(fact.node, node));
    for (const claim of queue) {
      if (claim.is === 'choice') {
        choices.push(claim);
        continue;
      }
      if (claim.is === 'fit') {
        if (!(claim.node.possibleKinds & kind) || isKnown('miss', claim.node)) return undefined;
        if (facts.some((fact) => fact.is === 'fit' && fact.node === claim.node)) continue;
        queue.push(...demandsOf(claim.node, kind, question));
      } else if (claim.is === 'miss') {
        const { node } = claim;
        if (!(node.possibleKinds & kind) || isKnown('miss', node)) continue;
        if (isKnown('fit', node) || Object.keys(node.schema).length === 0) return undefined;
        choices.push({
          is: 'choice',
          options: (known) => refusalsOf(node, kind, question, known),
          isMet: (value) => !fits(node, value),
        });
      } else if (claim.is === 'present')
        queue.push(...leftoverDemandsOn(claim, nodesClaimed(facts, 'fit')));
      facts.push(claim);
    }
    return { facts, choices };
  }
}

function make(facts: readonly Claim[], { question, kind }: Goal): Outcome {
  if (kind === KIND.object) return makeObject(facts, question);
  if (kind === KIND.array) return makeList(facts, question);
  return kind === KIND.string ? makeText(facts) : makeNumber(facts, kind === KIND.integer);
}

function firstOf<Way>(ways: readonly Way[], attempt: (way: Way) => Outcome): Outcome {
  let best = NONE;
  for (const way of ways) {
    const outcome = attempt(way);
    if (outcome.verdict === 'found') return outcome;
    if (best === NONE) best = outcome;
  }
  return best;
}
