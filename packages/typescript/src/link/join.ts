import { pascalCase } from '@gen/core';
import {
  meaningOf,
  membersOf,
  type Declaration,
  type Member,
  type Module,
  type Modules,
  type PackageImport,
} from './modules.ts';
import type { Placement } from './place.ts';
import { printStatements, type Binding } from './statements.ts';

/** The declarations of one job, which become one file. */
export class JoinedFile {
  readonly job: string;
  readonly #modules: Modules;
  readonly #parts = new Map<Module, Declaration[]>();
  /** What each member and each import of a package is called here. */
  readonly #names = new Map<Member | string, string>();
  readonly #imports = new Map<Member | string, { meaning: Meaning; isType: boolean }>();
  /** The private declarations that another file needs. */
  readonly #opened = new Set<Declaration>();

  /** `preferred` are the members that keep their names where two clash. */
  constructor(job: string, modules: Modules, placement: Placement, preferred: ReadonlySet<Member>) {
    this.job = job;
    this.#modules = modules;
    for (const module of modules.values()) {
      const declarations = module.declarations.filter((one) => placement.get(one) === job);
      if (declarations.length > 0) this.#parts.set(module, declarations);
    }
    this.#name(placement, preferred);
  }

  /** The name by which other files import a member of this one. */
  export(member: Member): string {
    for (const declaration of member.declarations) this.#opened.add(declaration);
    return this.#names.get(member) as string;
  }

  /** The packages that it imports, as they are written. */
  packages(): string[] {
    return [...this.#imports.values()].flatMap(({ meaning }) =>
      'package' in meaning ? meaning.package : [],
    );
  }

  /** Call it after those files that import this one. `fileOf` finds a member's own. */
  print(
    fileOf: (member: Member) => JoinedFile,
    specifier: (job: string) => string = (job) => `./${job}.js`,
  ): string {
    const bindings = [...this.#imports].map(([key, { meaning, isType }]): Binding => {
      const local = this.#names.get(key) as string;
      if ('package' in meaning) return { from: meaning.package, name: meaning.name, local, isType };
      const file = fileOf(meaning);
      return { from: specifier(file.job), name: file.export(meaning), local, isType };
    });
    const directives = new Set([...this.#parts.keys()].flatMap((module) => module.directives));
    const sections = [...this.#parts].map(([module, declarations]) =>
      [
        `// --- ${module.path} ---\n`,
        ...(module.comment === '' ? [] : [`${module.comment}\n`]),
        declarations
          .map((declaration) => this.#codeOf(module, declaration))
          .join('')
          .trimStart(),
      ].join('\n'),
    );
    return [[...directives].join(''), printStatements('import', bindings), ...sections]
      .filter((part) => part !== '')
      .join('\n');
  }

  #codeOf(module: Module, declaration: Declaration): string {
    const { code, mentions, privateAt } = declaration;
    const opensAt = this.#opened.has(declaration) ? privateAt : undefined;
    let [text, done] =
      opensAt === undefined ? ['', 0] : [`${code.slice(0, opensAt)}export `, opensAt];
    for (const [offset, local, isShorthand] of mentions) {
      const name = this.#names.get(keyOf(meaningOf(this.#modules, module, local)));
      if (name === local) continue;
      text += `${code.slice(done, offset)}${isShorthand ? `${local}: ` : ''}${name}`;
      done = offset + local.length;
    }
    return text + code.slice(done);
  }

  #name(placement: Placement, preferred: ReadonlySet<Member>): void {
    const uses = new Map<Member | string, { meaning: Meaning; locals: Map<Module, string> }>();
    for (const [module, declarations] of this.#parts)
      for (const local of new Set(
        declarations.flatMap((one) => one.mentions.map(([, name]) => name)),
      )) {
        const meaning = meaningOf(this.#modules, module, local);
        const key = keyOf(meaning);
        const use = uses.get(key) ?? { meaning, locals: new Map<Module, string>() };
        uses.set(key, use);
        use.locals.set(module, local);
        const [first] = 'declarations' in meaning ? meaning.declarations : [];
        if (first && placement.get(first) === this.job) continue;
        const isType = membersOf(module).has(local)
          ? (meaning as Member).declarations.every((one) => one.isType)
          : module.imports[local]?.isType === true;
        this.#imports.set(key, {
          meaning,
          isType: isType && (this.#imports.get(key)?.isType ?? true),
        });
      }

    const taken = new Set([...this.#parts.keys()].flatMap(({ globals }) => globals));
    const rankOf = (meaning: Meaning): number => {
      if ('package' in meaning) return 0;
      if (preferred.has(meaning)) return 1;
      return meaning.declarations[0]?.privateAt === undefined ? 2 : 3;
    };
    const ranked = [...uses].sort(([, a], [, b]) => rankOf(a.meaning) - rankOf(b.meaning));
    // No name's second choice may take another's first.
    for (const isFirstChoice of [true, false])
      for (const [key, { meaning, locals }] of ranked) {
        if (this.#names.has(key)) continue;
        const own = 'package' in meaning ? ([...locals.values()][0] as string) : meaning.name;
        const isFree = (name: string): boolean =>
          !taken.has(name) &&
          [...locals].every(([module, local]) => local === name || !module.locals.includes(name));
        const name = isFirstChoice ? own : qualified(own, meaning, isFree);
        if (!isFree(name)) continue;
        taken.add(name);
        this.#names.set(key, name);
      }
  }
}

type Meaning = Member | PackageImport;

function keyOf(meaning: Meaning): Member | string {
  return 'package' in meaning ? `${meaning.package} ${meaning.name}` : meaning;
}

/** The name after that of its module: `Route` of `koa/routes` may be `KoaRoute` or `KoaRoutesRoute`. */
function qualified(name: string, meaning: Meaning, isFree: (name: string) => boolean): string {
  const words = ('package' in meaning ? meaning.package : meaning.module.path).match(/[a-z\d]+/gi);
  const after = (prefix: readonly string[]): string => {
    if (/^[A-Z\d_]{2,}$/.test(name)) return [...prefix, name].join('_').toUpperCase();
    const text = pascalCase(prefix.join(' ')) + name.replace(/^./, (first) => first.toUpperCase());
    return /^[A-Z]/.test(name) ? text : text.replace(/^./, (first) => first.toLowerCase());
  };
  const prefixes = (words ?? []).map((_, index, all) => all.slice(0, index + 1));
  let found = prefixes.map(after).find(isFree);
  for (let number = 2; found === undefined; number++)
    if (isFree(name + number)) found = name + number;
  return found;
}
