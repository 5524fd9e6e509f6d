import { GENERATED_NOTICE, type OutputFile } from '@gen/core';
import { docstring } from './docstring.ts';
import { INDENT, listing, statement, WIDTH } from './layout.ts';
import { stringLiteral } from './literal.ts';
import { byExport, byMember, byModule } from './order.ts';

export const HEADER: string = `# ${GENERATED_NOTICE}\n`;

const THIRD_PARTY = ['httpx2', 'pydantic', 'typing_extensions'];

/** The names that are taken from each module. */
type Imports = Map<string, Set<string>>;

/** A Python file. Printing a name with `use` is what imports it. */
export class PythonModule {
  readonly #path: string;
  readonly #summary: string;
  readonly #whole = new Set<string>();
  readonly #imports: Imports = new Map();
  readonly #forTypes: Imports = new Map();
  readonly #blocks: string[] = [];

  /** `path` starts from the generated package. */
  constructor(path: string, summary: string = '') {
    this.#path = path;
    this.#summary = summary;
  }

  /** A module that starts with a dot is given from the generated package. */
  use(module: string, name: string): string {
    return this.#add(this.#imports, module, name);
  }

  /** For a name that only annotations have, and that is not to be loaded. */
  useForTypes(module: string, name: string): string {
    this.use('typing', 'TYPE_CHECKING');
    return this.#add(this.#forTypes, module, name);
  }

  /** Gives the name that the module has here. */
  useModule(module: string, alias: string = module): string {
    this.#whole.add(alias === module ? module : `${module} as ${alias}`);
    return alias;
  }

  add(...blocks: string[]): void {
    for (const block of blocks) this.#blocks.push(block.trimEnd());
  }

  addExports(names: readonly string[]): void {
    const opening = names.length > 0 ? '__all__ = [' : '__all__: list[str] = [';
    this.add(listing(opening, [...names].sort(byExport).map(stringLiteral), ']'));
  }

  toFile(folder: string): OutputFile {
    const sectionOf = (module: string): number =>
      module.startsWith('.') ? 2 : THIRD_PARTY.includes(module) ? 1 : 0;
    const sections = [0, 1, 2].map((section) => {
      const isHere = (module: string): boolean => sectionOf(module) === section;
      const whole = [...this.#whole].filter(isHere).sort(byModule);
      const taken = new Map([...this.#imports].filter(([module]) => isHere(module)));
      return [...whole.map((module) => `import ${module}`), ...importLines(taken, 0)].join('\n');
    });
    const forTypes = importLines(this.#forTypes, 1);
    const head = [
      docstring(this.#summary, 0),
      this.#blocks.length > 0 && 'from __future__ import annotations',
      ...sections,
      forTypes.length > 0 && ['if TYPE_CHECKING:', ...forTypes].join('\n'),
    ];
    const gap = /^(class |def |@)/.test(this.#blocks[0] ?? '') ? '\n\n\n' : '\n\n';
    const parts = [head.filter(Boolean).join('\n\n'), this.#blocks.join('\n\n\n')];
    const content = `${HEADER}${parts.filter(Boolean).join(gap)}\n`;
    return { path: `${folder}/${this.#path}`, content, owner: 'gen' };
  }

  #add(imports: Imports, module: string, name: string): string {
    const from = module.startsWith('.') ? this.#relative(module) : module;
    imports.set(from, (imports.get(from) ?? new Set<string>()).add(name));
    return name;
  }

  #relative(module: string): string {
    const [folder, file] = this.#path.split('/');
    if (file === undefined) return module;
    const own = `.${folder}`;
    return `${module}.`.startsWith(`${own}.`) ? module.slice(own.length) || '.' : `.${module}`;
  }
}

function importLines(imports: Imports, depth: number): string[] {
  return [...imports.keys()]
    .sort(byModule)
    .map((module) => importLine(module, [...(imports.get(module) ?? [])].sort(byMember), depth));
}

export function importLine(module: string, names: readonly string[], depth: number): string {
  const indent = INDENT.repeat(depth);
  const line = `from ${module} import ${names.join(', ')}`;
  if (indent.length + line.length <= WIDTH) return statement(line, depth);
  return [`from ${module} import (`, ...names.map((name) => `${INDENT}${name},`), ')']
    .map((one) => indent + one)
    .join('\n');
}
