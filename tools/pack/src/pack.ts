import {
  copyFileSync,
  cpSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from '@gen/harness';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import {
  ownDependenciesOf,
  PUBLISHED,
  thirdPartyDependenciesOf,
  type Package,
} from './packages.ts';
import { configuredScope, rescope } from './scope.ts';

/** Writes a tarball of each published package into `destination`, and returns their paths by their names in the checkout. */
export async function packAll(
  destination: string,
  scope: string = configuredScope(),
): Promise<Map<string, string>> {
  rmSync(destination, { recursive: true, force: true });
  mkdirSync(destination, { recursive: true });
  const staging = mkdtempSync(join(tmpdir(), 'gen-pack-'));
  try {
    return new Map(
      await Promise.all(
        PUBLISHED.map(
          async (one) =>
            [
              one.manifest.name,
              await pack(one, join(staging, one.manifest.name), destination, scope),
            ] as const,
        ),
      ),
    );
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * The `@gen` packages are on no registry, so each tarball carries those that it needs, where only its
 * own code finds them. Its manifest must not name them: Yarn would fetch even a bundled dependency.
 */
async function pack(
  root: Package,
  stage: string,
  destination: string,
  scope: string,
): Promise<string> {
  const carried = ownDependenciesOf(root);
  copyPackage(root, stage, { dependencies: thirdPartyDependenciesOf([root, ...carried]) });
  for (const one of carried)
    copyPackage(one, join(stage, 'dist/node_modules', one.manifest.name), { dependencies: {} });

  if (root.manifest.exports?.['./plugin']) {
    const { sample } = (await import(pathToFileURL(join(root.folder, 'dist/plugin.js')).href)) as {
      sample?: { files(): object };
    };
    if (sample) writeFileSync(join(stage, 'sample.json'), JSON.stringify(sample.files()));
  }

  rescope(stage, scope);
  const { messages, pkg } = await publint({
    pkgDir: stage,
    pack: false,
    strict: true,
    level: 'warning',
  });
  if (messages.length > 0)
    throw new Error(
      `publint refuses ${root.manifest.name}:\n${messages.map((message) => formatMessage(message, pkg)).join('\n')}`,
    );
  const { code, stdout, stderr } = await run(
    `npm pack --silent --pack-destination "${destination}"`,
    undefined,
    stage,
  );
  if (code !== 0) throw new Error(stderr);
  return join(destination, stdout.trim());
}

function copyPackage({ folder, manifest }: Package, to: string, changes: object): void {
  const {
    files,
    scripts: _scripts,
    nx: _nx,
    ...kept
  } = manifest as Package['manifest'] & { files: string[]; scripts: object; nx?: object };
  const isShipped = (path: string): boolean =>
    !/(\.test\.ts|_test\.go|\.tsbuildinfo|runtime[\\/]tsconfig\.json)$/.test(path);
  for (const path of globSync(
    files.filter((pattern) => !pattern.startsWith('!')),
    { cwd: folder },
  ))
    cpSync(join(folder, path), join(to, path), { recursive: true, filter: isShipped });
  copyFileSync(join(ROOT, 'LICENSE'), join(to, 'LICENSE'));
  writeFileSync(join(to, 'package.json'), `${JSON.stringify({ ...kept, ...changes }, null, 2)}\n`);
}
