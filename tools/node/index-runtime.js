// Cuts the runtime's modules into their declarations, and notes what each one refers to. With that, a
// run of Gen joins what a project needs and parses nothing. `link/modules.ts` in @gen/typescript has the format.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join, posix, resolve, sep } from 'node:path';
import { analyze } from '@typescript-eslint/scope-manager';
import { parseSync, Visitor } from 'oxc-parser';

const PACKAGES = resolve(import.meta.dirname, '../../packages');
const DIRECTIVE = /^(?:\/\/ .*\n)*\/\/\/ <reference .*\n/gm;
const TYPES = new Set(['TSInterfaceDeclaration', 'TSTypeAliasDeclaration']);

/**
 * @param {string} path The module's path below `runtime/`, with no ending.
 * @param {string} source
 */
function indexModule(path, source) {
  const text = source.replace(DIRECTIVE, '');
  const { program, errors } = parseSync(`${path}.ts`, text, { range: true });
  if (errors.length > 0) throw new Error(`${path}: ${errors[0].message}`);
  const scopes = analyze(program, { sourceType: 'module', lib: [] });
  const top = scopes.acquire(program, true);
  const shorthands = new Set();
  new Visitor({ Property: (node) => node.shorthand && shorthands.add(node.start) }).visit(program);
  const mentions = top.variables.flatMap(({ name, identifiers, references }) =>
    [
      ...new Set(
        [...identifiers, ...references.map((one) => one.identifier)].map((id) => id.start),
      ),
    ].map((start) => ({ name, start })),
  );

  const module = {
    directives: source.match(DIRECTIVE) ?? [],
    comment: '',
    imports: {},
    passedOn: {},
    globals: [...new Set(top.through.map(({ identifier }) => identifier.name))],
    locals: [...new Set(scopes.scopes.flatMap((one) => (one === top ? [] : [...one.set.keys()])))],
    declarations: [],
  };
  let previous = 0;
  for (const statement of program.body) {
    const start = previous;
    // A comment at the end of a line belongs to that line.
    previous = text.indexOf('\n', statement.end) + 1;
    if (statement.source) {
      if (start === 0) module.comment = text.slice(0, statement.start).trim();
      readImport(statement, path, module);
      continue;
    }
    if (statement.type.startsWith('Export') && !statement.declaration?.type.endsWith('Declaration'))
      if (statement.declaration?.type !== 'TSDeclareFunction')
        throw new Error(`${path}: put \`export\` before a declaration, with a name.`);
    const node = statement.declaration ?? statement;
    const isWithin = (position) => position >= statement.start && position < statement.end;
    module.declarations.push({
      code: text.slice(start, previous),
      names: top.variables
        .filter(({ identifiers }) => identifiers.some((id) => isWithin(id.start)))
        .map(({ name }) => name),
      isType: TYPES.has(node.type),
      ...(node === statement && { privateAt: statement.start - start }),
      mentions: mentions
        .filter((one) => isWithin(one.start))
        .sort((a, b) => a.start - b.start)
        .map((one) => [one.start - start, one.name, ...(shorthands.has(one.start) ? [true] : [])]),
    });
  }
  return module;
}

function readImport({ type, source, specifiers, importKind, exportKind }, path, module) {
  const shared = /^@gen\/runtime\/(.+)/.exec(source.value)?.[1];
  const own = source.value.startsWith('.') && posix.join(path, '..', source.value).slice(0, -3);
  const from = shared || own ? { module: shared || own } : { package: source.value };
  if (!specifiers?.length) throw new Error(`${path}: name what it takes from ${source.value}.`);
  for (const specifier of specifiers) {
    const isType = [importKind, exportKind, specifier.importKind, specifier.exportKind].includes(
      'type',
    );
    const whole = specifier.type === 'ImportNamespaceSpecifier' ? '*' : 'default';
    if (type !== 'ImportDeclaration')
      module.passedOn[specifier.exported.name] = { ...from, name: specifier.local.name, isType };
    else if (!specifier.imported && from.module)
      throw new Error(`${path}: name what it takes from ${source.value}.`);
    else
      module.imports[specifier.local.name] = {
        ...from,
        name: specifier.imported?.name ?? whole,
        isType,
      };
  }
}

/** Each module after those whose values it takes, which is the order that they would be run in. */
function inRunningOrder(modules) {
  const [seen, ordered] = [new Set(), {}];
  const visit = (path) => {
    if (seen.has(path) || !modules.has(path)) return;
    seen.add(path);
    const { imports, passedOn } = modules.get(path);
    for (const one of Object.values({ ...imports, ...passedOn }))
      if (!one.isType) visit(one.module);
    ordered[path] = modules.get(path);
  };
  for (const path of modules.keys()) visit(path);
  return ordered;
}

/** @param {string} name A folder in `packages/`. */
function indexPackage(name) {
  const [sources, prefix] = name === 'runtime' ? ['src', ''] : ['runtime', `${name}/`];
  const folder = join(PACKAGES, name, sources);
  const modules = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'))
    .map((file) => file.split(sep).join('/'))
    .sort()
    .map((file) => {
      const path = prefix + file.slice(0, -3);
      const source = readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n');
      return [path, indexModule(path, source)];
    });
  const text = JSON.stringify(inRunningOrder(new Map(modules)));

  // Other tasks may be reading it, so it is not touched without need, and is never half there.
  const file = join(PACKAGES, name, 'dist/runtime-index.json');
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return;
  mkdirSync(join(file, '..'), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, text);
  renameSync(`${file}.${process.pid}`, file);
}

const asked = process.argv.slice(2);
const all = readdirSync(PACKAGES).filter(
  (name) => name === 'runtime' || existsSync(join(PACKAGES, name, 'runtime/tsconfig.json')),
);
for (const name of asked.length > 0 ? asked : all) indexPackage(name);
