import { STEPS_PER_CHARACTER, type Budget } from './budget.ts';
import { edgesAt, stepFrom, type Repeat, type Syntax, type Term } from './syntax.ts';

type Task =
  | Term
  /** A group ends, which began at `from`. */
  | { readonly kind: 'close'; readonly index: number; readonly from: number }
  /** A repeat has had `count` rounds, of which the last began at `from`. */
  | { readonly kind: 'again'; readonly of: Repeat; readonly count: number; readonly from: number };

interface Tasks {
  readonly task: Task;
  readonly rest: Tasks | undefined;
}

type Captures = readonly (string | undefined)[];

interface Attempt {
  readonly tasks: Tasks | undefined;
  readonly index: number;
  readonly captures: Captures;
}

const MOST_OPEN_ATTEMPTS = 200_000;

/** Tries one way after another, as JavaScript does, but gives nothing once the budget has run out. */
export function backtrack(
  { root, groups }: Syntax,
  text: string,
  budget: Budget,
): boolean | undefined {
  function match(whole: Term, at: number, known: Captures, isBackward: boolean): Captures | false {
    const open: Attempt[] = [];
    let current: Attempt | undefined = {
      tasks: { task: whole, rest: undefined },
      index: at,
      captures: known,
    };
    while (current && --budget.trying >= 0) {
      if (!current.tasks) return current.captures;
      current = advance(current, current.tasks, isBackward, open) ?? open.pop();
      if (open.length > MOST_OPEN_ATTEMPTS) budget.trying = -1;
    }
    return false;
  }

  /** Does one task. Nothing, if it fails. */
  function advance(
    { index, captures }: Attempt,
    { task, rest }: Tasks,
    isBackward: boolean,
    open: Attempt[],
  ): Attempt | undefined {
    const then = (tasks = rest, to = index, kept = captures): Attempt => ({
      tasks,
      index: to,
      captures: kept,
    });
    switch (task.kind) {
      case 'character': {
        const to = stepFrom(text, index, isBackward);
        task.test.lastIndex = Math.min(index, to);
        return to >= 0 && task.test.test(text) ? then(rest, to) : undefined;
      }
      case 'sequence': {
        const terms = isBackward ? task.terms : [...task.terms].reverse();
        return then(terms.reduce(push, rest));
      }
      case 'choice':
        for (const term of [...task.terms].reverse()) open.push(then(push(rest, term)));
        return undefined;
      case 'group':
        return then(push(push(rest, { kind: 'close', index: task.index, from: index }), task.term));
      case 'close': {
        const kept = [...captures];
        kept[task.index] = text.substring(task.from, index);
        return then(rest, index, kept);
      }
      case 'backreference': {
        const captured = captures[groups.get(task.group) as number] ?? '';
        const from = isBackward ? index - captured.length : index;
        budget.trying -= captured.length >> 4;
        return from >= 0 && text.startsWith(captured, from)
          ? then(rest, isBackward ? from : from + captured.length)
          : undefined;
      }
      case 'edge':
        return ((edgesAt(text, index) & task.bit) === 0) === task.isNegated ? then() : undefined;
      case 'lookaround': {
        const found = match(task.term, index, captures, task.isBehind);
        return !found === task.isNegated ? then(rest, index, found || captures) : undefined;
      }
      case 'repeat':
        return then(push(rest, { kind: 'again', of: task, count: 0, from: -1 }));
      case 'again': {
        const { of, count, from } = task;
        if (from === index && count > of.least) return undefined;
        if (count === of.most) return then();
        const [first, end] = of.groups;
        const more = then(
          push(push(rest, { kind: 'again', of, count: count + 1, from: index }), of.term),
          index,
          first === end
            ? captures
            : captures.map((one, group) => (group >= first && group < end ? undefined : one)),
        );
        if (count < of.least) return more;
        open.push(of.isLazy ? more : then());
        return of.isLazy ? then() : more;
      }
    }
  }

  if (budget.trying >= 0) budget.trying += STEPS_PER_CHARACTER * (text.length + 1);
  for (let at = 0; at <= text.length && budget.trying >= 0; at = stepFrom(text, at, false))
    if (match(root, at, [], false) && budget.trying >= 0) return true;
  return budget.trying >= 0 ? false : undefined;
}

function push(rest: Tasks | undefined, task: Task): Tasks {
  return { task, rest };
}
