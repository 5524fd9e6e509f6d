import type { OutputFile } from '@gen/core';
import { GoFile } from '../syntax/file.ts';

const LAST_CODE_POINT = 0x10ffff;
const RANGES_IN_A_LINE = 5;

/**
 * A table for each Unicode property that the patterns in `plan` name, other than a general category.
 * Go's standard library lacks many of them, such as `Emoji` and `Script_Extensions`.
 */
export function propertyFiles(plan: OutputFile, folder: string): OutputFile[] {
  const names = [...new Set(plan.content.match(/(?<=\\\\[pP]\{)[\w=]+(?=\})/g))]
    .filter((name) => !/^(gc|General_Category)=/.test(name) && !testOf(`gc=${name}`))
    .sort();
  const tables = names.flatMap((name) => {
    const test = testOf(name);
    return test ? [`\textraProperties["${name}"] = runeSet{\n${linesOf(rangesOf(test))}\t}\n`] : [];
  });
  if (tables.length === 0) return [];
  const file = new GoFile(`${folder}/internal/pattern/properties.go`, 'pattern');
  file.add(`func init() {\n${tables.join('')}}`);
  return [file.toFile()];
}

function testOf(property: string): RegExp | undefined {
  try {
    return new RegExp(`\\p{${property}}`, 'u');
  } catch {
    return undefined;
  }
}

function rangesOf(test: RegExp): [low: number, high: number][] {
  const ranges: [number, number][] = [];
  for (let code = 0; code <= LAST_CODE_POINT; code++) {
    if (!test.test(String.fromCodePoint(code))) continue;
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

function linesOf(ranges: readonly (readonly number[])[]): string {
  const texts = ranges.map((ends) => `{${ends.map((end) => `0x${end.toString(16)}`).join(', ')}},`);
  let lines = '';
  for (let index = 0; index < texts.length; index += RANGES_IN_A_LINE)
    lines += `\t\t${texts.slice(index, index + RANGES_IN_A_LINE).join(' ')}\n`;
  return lines;
}
