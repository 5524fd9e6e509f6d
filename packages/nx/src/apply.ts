import { dirname, join } from 'node:path';
import type { Change } from '@gen/core';
import type { Tree } from '@nx/devkit';

/** Makes the function that puts one of these changes into the tree. Nx writes them to disk in that order. */
export function changeApplier(
  tree: Tree,
  root: string,
  changes: readonly Change[],
): (change: Change) => void {
  const created = new Map(
    changes.flatMap((one) => (one.action === 'create' ? [[caseless(one.path), one]] : [])),
  );
  return (change) => {
    const path = join(root, change.path);
    if (change.action !== 'delete') return tree.write(path, change.content);
    const twin = created.get(caseless(change.path));
    // On a disk that ignores case, the tree takes the new name for a file that is there. It drops a
    // write of the same text and makes no folder, so the old name may go only if neither matters.
    const isNeeded =
      twin !== undefined &&
      isSpelledOtherwise(tree, root, twin.path) &&
      (tree.read(join(root, twin.path), 'utf8') === twin.content ||
        dirname(twin.path) !== dirname(change.path));
    if (!isNeeded) tree.delete(path);
  };
}

function isSpelledOtherwise(tree: Tree, root: string, path: string): boolean {
  const names = path.split('/');
  return (
    tree.exists(join(root, path)) &&
    names.some((name, index) => !tree.children(join(root, ...names.slice(0, index))).includes(name))
  );
}

function caseless(path: string): string {
  return path.normalize().toLowerCase();
}
