// Workspaces as their vendors' generators make them. Each is made once in a run, by the first test
// that asks for it. To skip that, GEN_STOCK names a folder that keeps them from run to run.
import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { inject } from 'vitest';
import { once } from './once.ts';
import { userFolder } from './user.ts';

const MAKERS = [
  'nx@24.0.6',
  '@nx/workspace@24.0.6',
  'pnpm@12.30.1',
  '@nestjs/cli@11.0.24',
  '@angular/cli@22.3.1',
];
const NX =
  '--nxCloud=skip --interactive=false --linter=eslint --formatter=prettier --nxWorkspaceRoot="$PWD"';

/** The folder of each workspace, and the line that makes it. */
const STOCK = {
  /** Nx's Nest preset, with npm and tsconfig paths. Its app is `shop`. */
  acme: `nx new acme --preset=nest --appName=shop ${NX} --packageManager=npm --docker=false --unitTestRunner=jest --workspaces --e2eTestRunner=none`,
  /** Nx's ts preset, with pnpm workspaces. It has no app. */
  tsws: `nx new tsws --preset=ts ${NX} --packageManager=pnpm --workspaces`,
  /** Nx's Angular preset. Its app is `store`. */
  ngws: `nx new ngws --preset=angular-monorepo --appName=store ${NX} --packageManager=npm --e2eTestRunner=none --style=css --bundler=esbuild --ssr=false --standaloneApi`,
  nestcli: 'nest new nestcli --package-manager npm --skip-git',
  ngcli: 'ng new ngcli --defaults --skip-git',
};

// The vendors' tools ask for a newer Node than Gen does.
const nodeFolder = dirname(process.execPath);
const kept = process.env['GEN_STOCK'];
const shelf = (): string => (kept ? resolve(kept) : join(inject('home'), 'stock'));
const makers = (): string => join(shelf(), 'maker/node_modules/.bin');

/** Gives the folder `name` on the shelf, which `line` fills if it is not there. */
async function shelved(name: string, line: string, inside = '.'): Promise<string> {
  const folder = join(shelf(), name);
  await once(join(inject('home'), `made-${name}`), async () => {
    if (existsSync(join(folder, 'node_modules'))) return;
    mkdirSync(join(shelf(), inside), { recursive: true });
    const user = userFolder(`making-${name}`, {}, { nodeFolder, tools: [makers()] });
    await user.sh(`cd "${join(shelf(), inside)}" && ${line}`);
  });
  return folder;
}

/** The folder that has `pnpm` and the vendors' generators. */
export async function vendorTools(): Promise<string> {
  await shelved('maker', `npm install --prefix . --save-exact ${MAKERS.join(' ')}`, 'maker');
  return makers();
}

/**
 * A user with a copy of a stock workspace in the folder `name`. It is committed on `main`, so
 * `git status` shows what a generator did. Of the vendors' tools only `pnpm` is on the path.
 */
export async function stockWorkspace(kind: keyof typeof STOCK, name: string) {
  const tools = await vendorTools();
  const original = await shelved(kind, STOCK[kind]);
  const user = userFolder(name, {}, { nodeFolder, tools: [await only('pnpm', tools)] });
  copy(original, user.folder);

  // pnpm's scripts hold the path of the folder that they were installed in.
  if (kind === 'tsws') await user.sh('rm -rf node_modules && pnpm install --frozen-lockfile');
  // Nx writes its preset before it has installed Prettier, so that fails its own format check.
  if (existsSync(join(user.folder, 'nx.json'))) await user.sh('npx --no prettier -- --write .');
  await user.sh('git init --quiet --initial-branch=main && echo node_modules >> .git/info/exclude');
  await user.sh(COMMIT);
  return user;
}

/** A line that commits all changes. */
export const COMMIT: string =
  'git add --all && git -c user.name=User -c user.email=user@example.com -c commit.gpgsign=false commit --quiet --allow-empty --message=Work';

/** A folder with one of the programs in `folder`, and no other. */
export async function only(program: string, folder: string): Promise<string> {
  const home = join(inject('home'), `only-${program}`);
  await once(`${home}-made`, async () => {
    mkdirSync(home);
    symlinkSync(join(folder, program), join(home, program));
  });
  return home;
}

/** Packages are hard links, since a package manager replaces their files and never edits one. */
function copy(from: string, to: string, isPackage = false): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (!isPackage && ['.nx', '.angular', '.git', '.cache'].includes(entry.name)) continue;
    if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else if (entry.isDirectory())
      copy(source, target, isPackage || (from.endsWith('node_modules') && entry.name[0] !== '.'));
    else if (!isPackage || !isLinked(source, target)) copyFileSync(source, target);
  }
}

function isLinked(source: string, target: string): boolean {
  try {
    linkSync(source, target);
    return true;
  } catch {
    // They lie on different disks.
    return false;
  }
}
