import { AsyncLocalStorage } from 'node:async_hooks';
import { Script } from 'node:vm';
import { Eta } from 'eta';
import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { LoadFailure } from '../../base/diagnostics/load-failure.ts';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import { closest } from '../../base/names/closest.ts';
import { decode } from '../../read/parse/decode.ts';
import { faultAt } from '../../read/parse/parse.ts';
import type { Target, TargetOutput } from './target.ts';
import { ETA_SETTINGS, OVERRIDES, type Overrides, type OverridesHolder } from './templates.ts';

interface UserTemplate {
  /** How diagnostics call its file. */
  readonly name: string;
  readonly text: string;
}

export interface TemplateSettings {
  /** Absolute. */
  readonly folder: string;
  readonly context: unknown;
  readonly cwd: string;
  readonly host: Host;
}

/** Runs a target with the user's templates in the place of its own. A fault in one of them is a diagnostic. */
export async function withTemplates(
  target: Target,
  { folder, context, cwd, host }: TemplateSettings,
  generate: () => TargetOutput | Promise<TargetOutput>,
): Promise<TargetOutput> {
  const templates = new Map(
    host
      .list(folder)
      .filter((path) => path.endsWith('.eta'))
      .map((path) => [
        posixPath(folder, path).slice(0, -'.eta'.length),
        {
          name: posixPath(cwd, path),
          text: decode(host.read(path) as Uint8Array).text.replaceAll('\r\n', '\n'),
        },
      ]),
  );
  const diagnostics = strangers(templates, target, posixPath(cwd, folder));
  const used = new Set<UserTemplate>();
  try {
    const compiled = new Map([...templates].map(([name, template]) => [name, compile(template)]));
    if (diagnostics.length > 0) return { files: [], diagnostics };
    const overrides: Overrides = (name, view) => {
      const template = templates.get(name);
      if (template) used.add(template);
      return compiled.get(name)?.({ ...view, user: context ?? {} });
    };
    const storage = ((globalThis as OverridesHolder)[OVERRIDES] ??=
      new AsyncLocalStorage<Overrides>());
    return await (storage as AsyncLocalStorage<Overrides>).run(overrides, generate);
  } catch (error) {
    if (error instanceof LoadFailure)
      return { files: [], diagnostics: [...diagnostics, error.diagnostic] };
    const [first, ...others] = used;
    if (!first) throw error;
    // If the target fails with its own templates too, the user's are not to blame.
    await generate();
    const which =
      others.length > 0
        ? `This template, or ${others.map(({ name }) => name).join(' or ')},`
        : 'This template';
    const message = `${which} gives output that can't be used. ${(error as Error).message.split('\n')[0]}`;
    return {
      files: [],
      diagnostics: [diagnostic('broken-template', message, { file: first.name, pointer: '' })],
    };
  }
}

/** A misnamed template would otherwise be passed over in silence. */
function strangers(
  templates: ReadonlyMap<string, UserTemplate>,
  target: Target,
  folder: string,
): Diagnostic[] {
  if (templates.size === 0)
    return [diagnostic('broken-template', `There is no .eta file in ${folder}.`)];
  const known = Object.keys(target.templates?.() ?? Object.fromEntries(templates));
  return [...templates]
    .filter(([name]) => !known.includes(name))
    .map(([name, { name: file }]) => {
      const near = closest(name, known);
      const message = `${target.name} has no template "${name}".${near === undefined ? '' : ` Did you mean "${near}"?`}`;
      return diagnostic('broken-template', message, { file, pointer: '' });
    });
}

function compile(template: UserTemplate): (view: object) => string {
  const fail = (error: unknown, line: number): never => {
    const offset = template.text
      .split('\n', line - 1)
      .reduce((sum, text) => sum + text.length + 1, 0);
    const cause = (error instanceof Error ? error.message : String(error)).replace(
      / at line \d+[^]*/,
      '',
    );
    throw new LoadFailure(
      faultAt(template, 'broken-template', `${cause}.`, Math.min(offset, template.text.length)),
    );
  };
  const eta = new Eta({ ...ETA_SETTINGS, debug: true });
  eta.RuntimeErr = (error, _text, line) => fail(error, line);
  try {
    const render = eta.compile(template.text);
    return (view) => render.call(eta, view, {});
  } catch (error) {
    const line = /^[^\n]* at line (\d+)/.exec((error as Error).message)?.[1];
    return line
      ? fail(error, Number(line))
      : fail(...syntaxErrorIn(eta.compileToString(template.text), error));
  }
}

/** `new Function` tells no line, but a script does, and Eta marks each tag in the code with its own. */
function syntaxErrorIn(code: string, fallback: unknown): [error: unknown, line: number] {
  try {
    new Script(`(function () {${code}})`, { filename: 'template' });
    return [fallback, 1];
  } catch (error) {
    const lines = code.split(
      '\n',
      Number(/^template:(\d+)/.exec((error as Error).stack ?? '')?.[1]),
    );
    const mark = lines.findLastIndex((line) => line.startsWith('__eta.line='));
    return [error, Number(lines[mark]?.split('=')[1] ?? 1)];
  }
}
