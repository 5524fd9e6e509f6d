import type { OutputFile } from '@gen/core';
import { format } from 'oxfmt';
import { LINE_WIDTH } from '../syntax/value.ts';

const MOST_CHARACTERS = 16_000_000;

/** By source, the least recently used first. Under `--watch`, an edit leaves most files as they were. */
const remembered = new Map<string, Promise<string>>();
let characters = 0;

/** Formats TypeScript, the same way on every machine. `path` is for the error message. */
export function formatCode(path: string, source: string): Promise<string> {
  const code = remembered.get(source) ?? runFormatter(path, source);
  if (!remembered.delete(source)) characters += source.length;
  remembered.set(source, code);
  for (const oldest of remembered.keys()) {
    if (characters <= MOST_CHARACTERS) break;
    remembered.delete(oldest);
    characters -= oldest.length;
  }
  return code;
}

async function runFormatter(path: string, source: string): Promise<string> {
  const { code, errors } = await format(path, source, {
    singleQuote: true,
    printWidth: LINE_WIDTH,
  });
  const [error] = errors;
  if (error)
    throw new Error(
      `Gen made invalid TypeScript in ${path}: ${error.message}\n${error.codeframe ?? ''}`,
    );
  return code;
}

/** The formatter has threads of its own, so other work goes on between this call and the wait for it. */
export function formatFile(file: OutputFile): Promise<OutputFile> {
  if (!file.path.endsWith('.ts')) return Promise.resolve(file);
  const formatted = formatCode(file.path, file.content).then((content) => ({ ...file, content }));
  // Its failure is thrown where it is awaited, which may be after other failures.
  formatted.catch(() => {});
  return formatted;
}

/** Makes files one by one, and formats each while the next is being made. */
export function formatEach<Item>(
  items: readonly Item[],
  make: (item: Item) => OutputFile,
): Promise<Promise<OutputFile>[]> {
  return startEach(items, (item) => formatFile(make(item)));
}

/** Starts a job for each item, with no more than three running. */
export async function startEach<Item, Outcome>(
  items: readonly Item[],
  start: (item: Item) => Promise<Outcome>,
): Promise<Promise<Outcome>[]> {
  const jobs: Promise<Outcome>[] = [];
  for (const item of items) {
    const job = start(item);
    // Its failure is thrown where it is awaited, which may be after other failures.
    job.catch(() => {});
    jobs.push(job);
    // All at once would be no faster, and would take several times the memory.
    await jobs.at(-3);
  }
  return jobs;
}

/** A line of code that is too long, or that has brackets within it. */
const NEEDS_LAYOUT = new RegExp(
  `(?:^|\\n)(?! */?\\*)(?:[^\\n]{${LINE_WIDTH + 1}}|[^\\n({&]*(?:[(&]|\\{[^\\n]))`,
);
const SEPARATOR = '// ---\n';

/**
 * Formats declarations that are already indented. Most need nothing more, and leaving those out
 * saves the formatter most of its time and memory on a large API.
 */
export async function formatDeclarations(
  path: string,
  declarations: readonly string[],
): Promise<string[]> {
  const isRough = declarations.map((declaration) => NEEDS_LAYOUT.test(declaration));
  const rough = declarations.filter((_, index) => isRough[index]);
  const formatted =
    rough.length === 0
      ? []
      : (await formatCode(path, rough.join(SEPARATOR))).split(new RegExp(`^${SEPARATOR}`, 'm'));
  let next = 0;
  return declarations.map((declaration, index) =>
    isRough[index] ? (formatted[next++] as string) : declaration,
  );
}
