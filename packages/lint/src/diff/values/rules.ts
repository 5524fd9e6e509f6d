// Keywords that can't be compared part by part. For each, the search looks for a value that it refuses.
import type { Place, Schema } from '@gen/core';
import { memoize } from '@gen/runtime/data';
import type { Union } from '@gen/runtime/schema/logic';
import type { Node } from '@gen/runtime/schema/node';
import { effectOf, type Age, type Subject } from '../findings/subject.ts';
import { isHiddenIn, namesIn } from '../schemas/members.ts';
import { originOf, partsOf } from '../schemas/side.ts';
import type { Outcome } from '../search/claims.ts';
import type { Alternative, Family } from './alternatives.ts';
import type { Job, Match } from './job.ts';
import { AGES, both, OTHER } from './sides.ts';
import { show } from './wording.ts';

/** Keywords that work together, and the family that they bear on. */
const GROUPS: readonly (readonly [readonly [keyof Schema, ...(keyof Schema)[]], Family?])[] = [
  [['not']],
  [['if', 'then', 'else']],
  [['contains', 'minContains', 'maxContains'], 'array'],
  [['propertyNames'], 'object'],
];

interface Rule {
  readonly name: string;
  readonly node: Node;
  /** The schemas that tell its place. */
  readonly written: readonly Schema[];
  /** What a value must fit for a refusal to be this rule's doing. */
  readonly given?: Node;
}

interface Finding {
  readonly name: string;
  readonly place: Place | undefined;
  readonly detail: unknown;
  readonly reason?: string;
}

export function compareRules(match: Match, { sides, subject }: Job): void {
  const hasOtherPatterns = match.new.family === 'object' && !sharedPatternsOf(match);
  const rules = both((age) => [
    ...rulesOf(match[age]),
    ...(hasOtherPatterns ? otherKeyRules(match[age]) : []),
  ]);
  for (const age of AGES) {
    const sender = OTHER[age];
    for (const { name, node, written, given } of rules[age]) {
      if (rules[sender].some((other) => sides.sameness.ofNodes(node, other.node))) continue;
      const sent = [...match[sender].nodes, ...(given ? [given] : [])];
      const outcome = sides.findRefused(
        sender,
        sent,
        [node],
        match[sender].kinds,
        match[age].nodes,
      );
      const detail = [name, age, given ? undefined : essenceOf(node.schema)];
      reportOutcome(outcome, sender, subject, { name, place: sides.placeOf(age, written), detail });
    }
  }
}

/** Reports what a keyword of one description does to the values that `sender`, the other, allows. */
export function reportOutcome(
  { verdict, value }: Outcome,
  sender: Age,
  subject: Subject,
  { name, place, detail, reason = 'by' }: Finding,
): void {
  if (verdict === 'none') return;
  const effect = effectOf(sender === 'old', sender === 'new');
  const particulars = { place, side: OTHER[sender], detail };
  const keyword = `${sender === 'old' ? 'its' : 'the old'} "${name}"`;
  if (verdict === 'found') {
    const text =
      sender === 'old'
        ? `may no longer be ${show(value)}, ${reason} ${keyword}`
        : `may now be ${show(value)}, ${reason === 'by' ? 'which was refused by' : reason} ${keyword}`;
    subject.report('constraint-changed', effect, text, particulars);
  } else if (sender === subject.sender) {
    const text = `has changed, and Gen can't tell whether ${keyword} refuses a value that ${sender === 'old' ? 'was' : 'is now'} allowed`;
    subject.report('undecided', effect, text, particulars);
  }
}

export const rulesOf: (one: Alternative) => readonly Rule[] = memoize((one: Alternative) => {
  const { family, nodes } = one;
  if (!nodes.some(({ hasLogic }) => hasLogic)) return [];
  const nodeOf = compilerFor(one);
  const ofUnions = unchosenIn(one).map(({ branches, isExclusive, discriminator }): Rule => {
    const [name, written] = [
      isExclusive ? 'oneOf' : 'anyOf',
      branches.map(({ schema }) => schema as Schema),
    ];
    return {
      name,
      written,
      node: nodeOf({ [name]: written, ...(discriminator && { discriminator }) }),
    };
  });
  const ofParts = partsOf(nodes).flatMap((part) => {
    const rule = (name: string, schema: Schema, at?: unknown): Rule => ({
      name,
      node: nodeOf(schema),
      written: [at as Schema, part].filter((schema) => typeof schema === 'object'),
    });
    const grouped = GROUPS.filter(([[name], only = family]) => name in part && only === family).map(
      ([keywords]) =>
        rule(
          keywords[0],
          pick(part, (key) => keywords.includes(key)),
          part[keywords[0]],
        ),
    );
    const dependent = (['dependentRequired', 'dependentSchemas'] as const).flatMap((name) =>
      Object.entries<object>(family === 'object' ? (part[name] ?? {}) : {}).map(
        ([key, consequence]) => rule(name, { [name]: { [key]: consequence } }, consequence),
      ),
    );
    return [...grouped, ...dependent];
  });
  return [...ofUnions, ...ofParts, ...leftoverRules(one, true)];
});

/** The unions of which it has taken no branch. */
export function unchosenIn({ nodes, via }: Alternative): Union[] {
  return nodes
    .flatMap((node) => (node.hasLogic ? node.logic.unions : []))
    .filter((union) => !via.includes(union));
}

/** The patterns for keys, if both sides have the same and each has them in one schema. */
export function sharedPatternsOf(match: Match): string[] | undefined {
  const owners = both((age) => match[age].parts.flatMap((part) => part.patternProperties ?? []));
  const sources = both((age) => Object.keys(owners[age][0] ?? {}).sort());
  const isShared =
    AGES.every((age) => owners[age].length <= 1) &&
    sources.old.join('\n') === sources.new.join('\n');
  return isShared ? sources.new : undefined;
}

function otherKeyRules(one: Alternative): Rule[] {
  const nodeOf = compilerFor(one);
  const ofParts = one.parts.flatMap((part): Rule[] => {
    const rest = pick(part, (key) => key === 'patternProperties' || key === 'additionalProperties');
    const [name] = Object.keys(rest).sort().reverse();
    const properties = Object.fromEntries(
      Object.keys(part.properties ?? {}).map((key) => [key, {}]),
    );
    return name ? [{ name, node: nodeOf({ ...rest, properties }), written: [part] }] : [];
  });
  return [...ofParts, ...leftoverRules(one, false)];
}

/** Where no branch or condition has a say, `unevaluated…` is compared as the rule for other members. */
function leftoverRules(one: Alternative, isConditional: boolean): Rule[] {
  const name = one.family === 'array' ? 'unevaluatedItems' : 'unevaluatedProperties';
  if (one.family !== 'array' && one.family !== 'object') return [];
  const nodeOf = compilerFor(one);
  return one.parts.flatMap((part): Rule[] => {
    const rest = part[name];
    if (!rest) return [];
    const node = nodeOf(part);
    const { unions, conditions, containments } = node.logic;
    if (isConditional !== unions.length + conditions.length + containments.length > 0) return [];
    return [
      { name, node, written: [rest, part], given: nodeOf(pick(part, (key) => key !== name)) },
    ];
  });
}

/** Compiles schemas that stand where the alternative's own do. */
function compilerFor({ nodes }: Alternative): (schema: Schema) => Node {
  const hidden = new Set([
    ...nodes.flatMap((node) => [...originOf(node).hidden]),
    ...namesIn(nodes).filter((name) => isHiddenIn(nodes, name)),
  ]);
  return (schema) => originOf(nodes[0] as Node).side.nodeOf(schema, hidden);
}

function pick(schema: Schema, isKept: (key: keyof Schema) => boolean): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([key]) => isKept(key as keyof Schema)));
}

/** A schema as it goes into an id: whatever the order of its keys, and without its examples. */
function essenceOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(essenceOf);
  return Object.entries(value)
    .filter(([key, inner]) => !(key === 'examples' && Array.isArray(inner)))
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([key, inner]) => [key, essenceOf(inner)]);
}
