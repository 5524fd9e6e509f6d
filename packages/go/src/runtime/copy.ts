import { readdirSync, readFileSync } from 'node:fs';
import type { OutputFile } from '@gen/core';
import { HEADER, importBlock } from '../syntax/file.ts';

const RUNTIME = new URL('../../runtime/', import.meta.url);
/** The module of the runtime's own source. */
const MODULE = 'genruntime/';
const HEAD = /^([^]*?)^package \w+\n\s*(?:import (\([^)]*\)|".*")\n)?/m;

/**
 * The runtime's packages that `files` import, and all that those need, each joined into one file.
 * `folder` and `importPath` are those of the generated package.
 */
export function runtimeFiles(
  files: readonly OutputFile[],
  folder: string,
  importPath: string,
): OutputFile[] {
  const prefix = `${importPath}/internal/`;
  const needed = new Set(
    files
      .filter(({ path }) => path.endsWith('.go'))
      .flatMap(({ content }) => pathsIn(HEAD.exec(content)?.[2]))
      .filter((path) => path.startsWith(prefix))
      .map((path) => path.slice(prefix.length)),
  );
  const copies: OutputFile[] = [];
  for (const name of needed) {
    const { comment, imports, code } = readPackage(name);
    for (const path of imports) if (path.startsWith(MODULE)) needed.add(path.slice(MODULE.length));
    const names = new Map(
      imports.map((path) => [
        path.startsWith(MODULE) ? prefix + path.slice(MODULE.length) : path,
        nameIn(path),
      ]),
    );
    const parts = [`${comment}package ${name}`, importBlock(names), ...code].filter(Boolean);
    copies.push({
      path: `${folder}/internal/${name}/${name}.go`,
      content: `${HEADER}${parts.join('\n\n')}\n`,
      owner: 'gen',
    });
  }
  return copies;
}

function nameIn(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function pathsIn(imports: string = ''): string[] {
  return [...imports.matchAll(/"(.*)"/g)].map(([, path]) => path as string);
}

function readPackage(name: string): { comment: string; imports: string[]; code: string[] } {
  const folder = new URL(`${name}/`, RUNTIME);
  const first = `${name}.go`;
  const others = readdirSync(folder).filter((file) => /(?<!_test)\.go$/.test(file));
  const sources = others
    .sort((one, other) => Number(other === first) - Number(one === first) || (one < other ? -1 : 1))
    .map((file) => {
      const text = readFileSync(new URL(file, folder), 'utf8').replaceAll('\r\n', '\n');
      const [head = '', comment = '', imports] = HEAD.exec(text) ?? [];
      return { comment, imports: pathsIn(imports), code: text.slice(head.length).trim() };
    });
  return {
    comment: sources.find(({ comment }) => comment.startsWith('// Package '))?.comment ?? '',
    imports: sources.flatMap(({ imports }) => imports),
    code: sources.map(({ code }) => code),
  };
}
