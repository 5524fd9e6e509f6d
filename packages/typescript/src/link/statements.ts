import type { Imports } from '../syntax/imports.ts';
import { LINE_WIDTH } from '../syntax/value.ts';

/** One name of an `import` or of an `export … from`. */
export interface Binding {
  readonly from: string;
  /** As that module exports it, or `default`, or `*`. */
  readonly name: string;
  readonly local: string;
  readonly isType: boolean;
}

export type Keyword = 'import' | 'export';

export interface Statement {
  readonly keyword: Keyword;
  readonly from: string;
  readonly bindings: readonly Binding[];
  readonly start: number;
  readonly end: number;
}

const STATEMENT = /^(import|export)( type)? ?\{([^}]*)\} ?from ['"](\.[^'"\n]*)['"];?\r?\n/gm;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The statements that take names from a relative path. Text of a description never starts a line. */
export function statementsOf(code: string): Statement[] {
  return [...code.matchAll(STATEMENT)].map((match) => {
    const [text, keyword, type, list = '', from = ''] = match;
    const bindings = list
      .replace(COMMENT, '')
      .split(',')
      .flatMap((item): Binding[] => {
        const [, own, name, local] = /^(type\s+)?(\S+)(?:\s+as\s+(\S+))?$/.exec(item.trim()) ?? [];
        const isType = type !== undefined || own !== undefined;
        return name === undefined ? [] : [{ from, name, local: local ?? name, isType }];
      });
    const { index: start } = match;
    return { keyword: keyword as Keyword, from, bindings, start, end: start + text.length };
  });
}

/** One statement for each module, laid out as the formatter would: packages, then paths. */
export function printStatements(keyword: Keyword, bindings: readonly Binding[]): string {
  const order = (from: string): string => (from.startsWith('.') ? `1${from}` : `0${from}`);
  return [...new Set(bindings.map(({ from }) => from))]
    .sort((a, b) => (order(a) < order(b) ? -1 : 1))
    .map((from) => {
      const all = bindings.filter((one) => one.from === from);
      const wholes = all.filter(({ name }) => name === '*' || name === 'default');
      const named = all.filter((one) => !wholes.includes(one));
      return [
        ...wholes.map(
          ({ name, local, isType }) =>
            `${keyword} ${isType ? 'type ' : ''}${name === '*' ? '* as ' : ''}${local} from '${from}';\n`,
        ),
        named.length > 0 ? printList(keyword, named, from) : '',
      ].join('');
    })
    .join('');
}

function printList(keyword: Keyword, bindings: readonly Binding[], from: string): string {
  const isType = bindings.every((one) => one.isType);
  const items = [...bindings]
    .sort((a, b) => Number(a.isType) - Number(b.isType) || (a.name < b.name ? -1 : 1))
    .map(
      ({ name, local, isType: isOwnType }) =>
        (isOwnType && !isType ? 'type ' : '') + name + (local === name ? '' : ` as ${local}`),
    );
  const head = keyword + (isType ? ' type' : '');
  const line = `${head} { ${items.join(', ')} } from '${from}';`;
  return line.length <= LINE_WIDTH || items.length === 1
    ? `${line}\n`
    : `${head} {\n${items.map((item) => `  ${item},\n`).join('')}} from '${from}';\n`;
}

/** Imports for a file that does not pass through the formatter. */
export function laidOut(imports: Imports): string {
  const code = String(imports);
  return redirect(code, statementsOf(code), (binding) => binding);
}

/** Gives bindings a new module or name. Those that end up with one module become one statement. */
export function redirect(
  code: string,
  statements: readonly Statement[],
  target: (binding: Binding) => Binding | undefined,
): string {
  const groups = new Map<string, { keyword: Keyword; at: Statement; bindings: Binding[] }>();
  for (const statement of statements)
    for (const binding of statement.bindings.flatMap((one) => target(one) ?? [])) {
      const { keyword } = statement;
      const key = `${keyword} ${binding.from}`;
      const group = groups.get(key) ?? { keyword, at: statement, bindings: [] };
      groups.set(key, group);
      group.bindings.push(binding);
    }
  let [text, done] = ['', 0];
  for (const statement of statements) {
    const here = [...groups.values()].filter(({ at }) => at === statement);
    text += code.slice(done, statement.start);
    text += printStatements(
      statement.keyword,
      here.flatMap(({ bindings }) => bindings),
    );
    done = statement.end;
  }
  return text + code.slice(done);
}
