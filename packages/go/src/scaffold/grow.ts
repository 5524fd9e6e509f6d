import { posix } from 'node:path';
import { NameTable, type Revision, type UserFiles } from '@gen/core';
import {
  authenticatorStub,
  groupType,
  groupWiring,
  methodStub,
  operationTest,
} from './declarations.ts';
import { Implementations, isHandler, isSame, type Implementation } from './implementations.ts';
import type { Outline } from './outline.ts';
import {
  AUTH_FILE,
  HANDLERS_FOLDER,
  HANDLERS_PACKAGE,
  TEST_STARTER,
  WIRING_FILE,
  type GroupStub,
  type OperationStub,
  type Service,
} from './service.ts';
import { Sources } from './sources.ts';
import { Wiring } from './wiring.ts';

const TESTED = /\bOperation\(\s*[^,()]+,\s*[^,()]+,\s*"( *)"/dg;

/**
 * Adds to the user's code what the description has and the code lacks, and tells of what is left over.
 *
 * A run may be killed after any file. A missing stub is what adds wiring and a test, so it comes last.
 */
export function growStubs(service: Service, user: UserFiles): Revision {
  const sources = new Sources(user, service.module);
  // It may hold any of the methods, and a second one would not compile.
  const unreadable = sources.broken.filter((path) => user.read(path)?.includes(service.api.path));
  const broken = sources.broken.filter(
    (path) => unreadable.includes(path) || posix.dirname(path) === HANDLERS_FOLDER,
  );
  if (broken.length > 0)
    return {
      files: [],
      notes: broken.map(
        (path) =>
          `${path} can't be parsed, so no stubs are added. Mend it, and run gen sync again.`,
      ),
    };
  const growth = new Growth(service, sources);
  growth.groups();
  growth.authenticators();
  return { files: sources.changes, notes: growth.notes };
}

class Growth {
  readonly notes: string[] = [];
  readonly #service: Service;
  readonly #sources: Sources;
  readonly #tested: ReadonlyMap<string, string>;

  constructor(service: Service, sources: Sources) {
    this.#service = service;
    this.#sources = sources;
    this.#tested = testedOperations(service, sources);
  }

  groups(): void {
    const { groups } = this.#service;
    const wiring = new Wiring(this.#sources, this.#service, 'Handlers', WIRING_FILE);
    const wired = wiring.values();
    const all = new Implementations(this.#sources);
    const found = new Map(groups.map((group) => [group, all.of(group)]));
    for (const [group, implementation] of found) {
      const value = wired.get(group.field);
      // A type with one of its methods is not the group's, if nothing wires it as that.
      const isTaken = groups.some(
        (other) =>
          other !== group &&
          implementation &&
          wired.has(other.field) &&
          isSame(found.get(other) ?? { folder: '', type: '' }, implementation),
      );
      if (implementation && !(value === undefined && isTaken))
        this.#addMethods(group, implementation, all);
      else {
        found.delete(group);
        if (value === undefined || value === groupWiring(group).value)
          this.#addGroup(group, wiring, value !== undefined);
      }
    }

    const implementations = [...found.values()].flatMap((one) => one ?? []);
    for (const [index, one] of implementations.entries()) {
      if (implementations.findIndex((other) => isSame(one, other)) < index) continue;
      const wanted = new Set(
        [...found].flatMap(([{ operations }, other]) =>
          other && isSame(one, other) ? operations.map(({ method }) => method) : [],
        ),
      );
      for (const method of all.ownMethods(one))
        if (isHandler(method) && /^\p{Lu}/u.test(method.name) && !wanted.has(method.name))
          this.#strayMethod(method.path, method.type, method.name);
    }
    for (const { path, key } of wiring.leftovers(groups.map(({ field }) => field)))
      this.#leftover(path, `the group ${key}`);
    const names = new Set(groups.flatMap(({ operations }) => operations.map(({ name }) => name)));
    for (const [name, path] of this.#tested)
      if (!names.has(name)) this.#leftover(path, `the tested operation ${name}`, 'go test');
  }

  authenticators(): void {
    const { authenticators } = this.#service;
    const wiring = new Wiring(this.#sources, this.#service, 'Authenticators', AUTH_FILE);
    const wired = wiring.values();
    for (const stub of authenticators.filter(({ field }) => !wired.has(field))) {
      const { path } = wiring;
      if (path === undefined) {
        this.notes.push(`Set Authenticators.${stub.field}. Until then, it lets no request in.`);
        continue;
      }
      wiring.add({ key: stub.field, value: stub.name });
      if (this.#sources.declaring(posix.dirname(path), stub.name) === undefined)
        this.#sources.append(path, HANDLERS_PACKAGE, authenticatorStub(this.#service, stub));
    }
    for (const { path, key } of wiring.leftovers(authenticators.map(({ field }) => field)))
      this.#leftover(path, `the security scheme ${key}`);
  }

  /** A new group's type goes into the package that wires the others. */
  #addGroup(group: GroupStub, wiring: Wiring, isWired: boolean): void {
    const home = wiring.path;
    const folder = home === undefined ? HANDLERS_FOLDER : posix.dirname(home);
    const names = new NameTable(
      this.#sources.code.flatMap(([path, { declared }]) =>
        posix.dirname(path) === folder ? [...declared] : [],
      ),
    );
    if (isWired && names.has(group.type))
      return this.#addMethods(
        group,
        { folder, type: group.type },
        new Implementations(this.#sources),
      );
    const named = { ...group, type: names.claim(group.type, group.interfaceName) };
    const pair = groupWiring(named);
    if (home === undefined && !isWired)
      this.notes.push(`Add ${pair.key}: ${pair.value} to your Handlers, from ${folder}.`);
    else if (!isWired) wiring.add(pair);
    this.#addTests(group, group.operations);
    const path = `${folder}/${group.stem}.go`;
    const packageName = this.#packageOf(folder);
    this.#sources.append(path, packageName, groupType(this.#service, named));
    for (const operation of group.operations)
      this.#sources.append(
        path,
        packageName,
        methodStub(this.#service, operation, `h *${named.type}`),
      );
  }

  #addMethods(group: GroupStub, implementation: Implementation, all: Implementations): void {
    const { methods, embeds } = all.reach(implementation);
    const missing = group.operations.filter(({ method }) => !methods.has(method));
    if (missing.length === 0 || embeds.has(group.interfaceName)) return;
    const { folder, type } = implementation;
    const own = all.ownMethods(implementation);
    const model =
      own.findLast(({ name }) => group.operations.some(({ method }) => method === name)) ??
      own.at(-1);
    const path =
      model?.path ?? this.#sources.declaring(folder, type) ?? `${folder}/${group.stem}.go`;
    this.#addTests(group, missing);
    for (const operation of missing)
      this.#sources.append(
        path,
        this.#packageOf(folder),
        methodStub(this.#service, operation, model?.receiver ?? `h *${type}`),
      );
  }

  /** They go where the group's other tests are, or else beside the function that starts the app. */
  #addTests({ stem, operations: siblings }: GroupStub, operations: readonly OperationStub[]): void {
    if (!this.#service.hasTests) return;
    const starters = this.#sources.tests.filter(([, { declared }]) => declared.has(TEST_STARTER));
    const folders = starters.map(([path]) => posix.dirname(path));
    const [first] = starters;
    if (!first) return;
    const path =
      siblings
        .map(({ name }) => this.#tested.get(name))
        .find((one) => one !== undefined && folders.includes(posix.dirname(one))) ??
      `${posix.dirname(first[0])}/${stem}_test.go`;
    for (const operation of operations)
      if (
        !this.#tested.has(operation.name) &&
        this.#sources.declaring(posix.dirname(path), operation.test) === undefined
      )
        this.#sources.append(path, first[1].packageName, operationTest(this.#service, operation));
  }

  #packageOf(folder: string): string {
    const sibling = this.#sources.code.find(([path]) => posix.dirname(path) === folder);
    return sibling?.[1].packageName ?? HANDLERS_PACKAGE;
  }

  /** One that has moved still compiles, so only this tells that a stub answers in its place. */
  #strayMethod(path: string, type: string, name: string): void {
    const home = this.#service.groups.find(({ operations }) =>
      operations.some(({ method }) => method === name),
    );
    if (!home) return this.#leftover(path, `${type}.${name}`);
    this.notes.push(
      `${path}: ${type}.${name} now belongs to the group ${home.field}. Move its code there.`,
    );
  }

  #leftover(path: string, what: string, checker: string = 'go build'): void {
    this.notes.push(
      `${path}: ${what} is no longer in the description. Remove it, or ${checker} fails.`,
    );
  }
}

/** The file that tests each operation. */
function testedOperations({ api }: Service, sources: Sources): Map<string, string> {
  const usesKit = ({ imports }: Outline): boolean =>
    imports.some(({ path }) => path === `${api.path}/apitest`);
  return new Map(
    sources.tests
      .filter(([, outline]) => usesKit(outline))
      .flatMap(([path, { text, code }]) =>
        [...code.matchAll(TESTED)].map(
          ({ indices }) => [text.slice(...(indices?.[1] ?? [0, 0])), path] as const,
        ),
      ),
  );
}
