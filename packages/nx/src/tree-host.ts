import { isAbsolute, join, relative, sep } from 'node:path';
import { diskHost, type Host } from '@gen/core';
import type { Tree } from '@nx/devkit';

/** Shows Gen an Nx tree, with its pending changes. What lies outside the workspace is read from disk. */
export function treeHost(tree: Tree): Host {
  const inTree = (path: string): string | undefined => {
    const inside = relative(tree.root, path);
    return inside.split(sep)[0] === '..' || isAbsolute(inside) ? undefined : inside;
  };
  const host: Host = {
    read(path, limit) {
      const inside = inTree(path);
      if (inside === undefined) return diskHost.read(path, limit);
      if (!tree.exists(inside)) return undefined;
      if (!tree.isFile(inside)) throw new Error('it is a folder');
      // The tree keeps quiet about why it can't read a file, and the disk does not.
      return tree.read(inside) ?? diskHost.read(path, limit);
    },
    list(folder, skipsFolder) {
      const inside = inTree(folder);
      if (inside === undefined) return diskHost.list(folder, skipsFolder);
      return tree
        .children(inside)
        .flatMap((name) =>
          tree.isFile(join(inside, name))
            ? [join(folder, name)]
            : skipsFolder?.(name)
              ? []
              : host.list(join(folder, name), skipsFolder),
        );
    },
  };
  return host;
}
