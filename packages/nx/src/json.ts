import { withJson } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { parse } from 'jsonc-parser';

/** A JSON file of the workspace, which may have comments. Nothing, if it is not there. */
export function readJson<Value>(tree: Tree, path: string): Value | undefined {
  const text = tree.read(path, 'utf-8');
  return text === null
    ? undefined
    : (parse(text, [], { allowTrailingComma: true }) as Value | undefined);
}

/** Sets one value, and leaves the file's comments and layout as they are. The key -1 adds to a list. */
export function setJson(tree: Tree, path: string, keys: (string | number)[], value: unknown): void {
  tree.write(path, withJson(tree.read(path, 'utf-8') ?? '{}\n', keys, value));
}
