import type { Schema } from '../../base/ir/schema.ts';
import type { KeyCase, KeyRule } from '../../base/ir/type.ts';
import { choicesOf, conjuncts, propertyOf } from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';
import { isShaping, type Shape } from './shape.ts';

const ONLY_OF_KEYS = /^(required|allOf|\$ref|examples)$/;

/** What an object's schemas say of which keys go together, beyond what its type has. */
export function keyRulesOf({ parts, choices }: Shape, set: SchemaSet): KeyRule[] {
  const rules: KeyRule[] = [];
  for (const part of parts) {
    if (!(part.oneOf ?? part.anyOf ?? part.not ?? part.dependentRequired)) continue;
    // Values that differ only in other parts share one type.
    if (!part.required && !isShaping(part)) continue;
    for (const branches of choicesOf(part))
      if (!choices.some((choice) => choice.branches[0] === branches[0]))
        rules.push(casesOf(branches, part.oneOf?.includes(branches[0] as Schema) ?? false, set));
    const excluded = part.not && keysAskedBy(part.not, set);
    if (excluded) rules.push(excluded.map((key) => ({ present: [], absent: [key] })));
    for (const [key, others] of Object.entries(part.dependentRequired ?? {}))
      rules.push([
        { present: [], absent: [key] },
        { present: others, absent: [] },
      ]);
  }
  return rules.filter(
    (rule) =>
      rule.length > 0 && rule.every(({ present, absent }) => present.length + absent.length > 0),
  );
}

function casesOf(branches: readonly Schema[], isExclusive: boolean, set: SchemaSet): KeyCase[] {
  const rivals = isExclusive ? branches.map((branch) => keysAskedBy(branch, set)) : [];
  return branches.map((branch) => {
    const parts = conjuncts([branch], set);
    const isOneWay = (name: string): boolean =>
      conjuncts(
        parts.flatMap((part) => propertyOf(part, name) ?? []),
        set,
      ).some((one) => one.readOnly ?? one.writeOnly);
    const required = [...new Set(parts.flatMap((part) => part.required ?? []))];
    const present = required.filter((name) => !isOneWay(name));
    // A key is ruled out if it is all that a second branch, or a `not`, would need to match.
    const absent = [...rivals, ...parts.map(({ not }) => not && keysAskedBy(not, set))]
      .map((keys) => keys?.filter((key) => !present.includes(key)) ?? [])
      .flatMap((missing) => (missing.length === 1 ? missing : []));
    return { present, absent: [...new Set(absent)] };
  });
}

/** The keys that a schema requires, if every object that has them matches it. */
function keysAskedBy(schema: Schema, set: SchemaSet): string[] | undefined {
  const parts = conjuncts([schema], set);
  const asksNoMore = parts.every((part) =>
    Object.keys(part).every(
      (key) => ONLY_OF_KEYS.test(key) || (key === 'type' && part.type === 'object'),
    ),
  );
  return asksNoMore ? parts.flatMap((part) => part.required ?? []) : undefined;
}
