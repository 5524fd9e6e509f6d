import { dirname, join, resolve } from 'node:path';
import {
  diskHost,
  inspectApi,
  readData,
  type CheckResult,
  type Diagnostic,
  type Inspection,
  type Place,
  type ReadOptions,
} from '@gen/core';
import { pointerTo, settingsOf, type Settings } from './config.ts';
import { RULES } from './presets.ts';
import type { Report } from './rules/rule.ts';

export interface LintOptions extends ReadOptions {
  /** The default is the nearest `gen.lint.json` in or above `cwd`. */
  readonly config?: string;
  /** Takes the place of the config's `extends`. */
  readonly preset?: string;
}

const SEVERITIES = { off: undefined, warn: 'warning', error: 'error' } as const;

/** Holds a description to rules of style. */
export async function lint(spec: string, options: LintOptions = {}): Promise<CheckResult> {
  const config = options.config ?? nearestConfig(options);
  const settings = await settingsOf(
    config === undefined ? undefined : readData(config, options),
    options.preset,
  );
  if (Array.isArray(settings)) return { isReadable: false, diagnostics: settings };

  const { diagnostics, locate, walk } = await inspectApi(spec, options);
  if (!walk) return { isReadable: false, diagnostics: locate(diagnostics) };
  const flaws = diagnostics.flatMap((one) => {
    const severity = SEVERITIES[settings.levels.get(one.code) ?? 'off'];
    return severity ? { ...one, severity } : [];
  });
  const { findings, failure } = runRules(settings, walk);
  return {
    isReadable: !failure,
    diagnostics: locate(failure ? [failure] : [...flaws, ...findings]),
  };
}

function runRules(
  { rules, levels }: Settings,
  walk: NonNullable<Inspection['walk']>,
): { findings: Diagnostic[]; failure?: Diagnostic } {
  const findings: Diagnostic[] = [];
  let [running, node]: [string, { place: Place } | undefined] = ['', undefined];
  try {
    const visitors = [...rules].flatMap(([code, rule]) => {
      const severity = SEVERITIES[levels.get(code) ?? 'off'];
      if (!severity) return [];
      const report: Report = ({ place: { file, pointer } }, message, ...keys) =>
        void findings.push({
          severity,
          code,
          message,
          hint: rule.hint ?? '',
          place: { file, pointer: pointer + pointerTo(keys) },
        });
      running = code;
      return { code, visitor: rule.create(report) };
    });
    const unused = walk((visited) => {
      node = visited;
      for (const { code, visitor } of visitors) {
        running = code;
        visitor.node?.(visited);
      }
    });
    node = undefined;
    for (const { code, visitor } of visitors) {
      running = code;
      visitor.end?.(unused);
    }
    return { findings };
  } catch (error) {
    if (Object.hasOwn(RULES, running)) throw error;
    const message = `The rule "${running}" has thrown: ${String(error)}`;
    const place = (node as { place: Place } | undefined)?.place;
    return {
      findings,
      failure: {
        severity: 'error',
        code: 'broken-rule',
        message,
        hint: 'Mend the rule, or turn it off.',
        ...(place && { place }),
      },
    };
  }
}

function nearestConfig({ cwd = process.cwd(), host = diskHost }: ReadOptions): string | undefined {
  for (let folder = resolve(cwd); ; folder = dirname(folder)) {
    const path = join(folder, 'gen.lint.json');
    if (host.read(path)) return path;
    if (dirname(folder) === folder) return undefined;
  }
}
