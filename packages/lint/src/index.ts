export { lint, type LintOptions } from './lint.ts';
export type { LintConfig } from './config.ts';
export type { Level } from './rules/rule.ts';
export type { Report, Rule, RuleVisitor } from './rules/rule.ts';
export { diff, type DiffOptions } from './diff/diff.ts';
