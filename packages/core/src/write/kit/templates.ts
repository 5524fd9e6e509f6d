import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Eta, type TemplateFunction } from 'eta';

/** Renders the template `NAME.eta`, which sees the view model as `it`. */
export interface Render {
  (name: string, view: object): string;
  /** The absolute path of each of its templates, by name. */
  readonly list: () => Record<string, string>;
}

/** The user's templates. It gives nothing for one that the user does not have. */
export type Overrides = (name: string, view: object) => string | undefined;

/** Each plugin may have its own copy of this module, so the overrides of a run are found by a name. */
export const OVERRIDES: unique symbol = Symbol.for('gen.templates');

export interface OverridesHolder {
  [OVERRIDES]?: { getStore(): Overrides | undefined };
}

export const ETA_SETTINGS = { autoEscape: false, autoTrim: false } as const;

/** A renderer for a folder of Eta templates. Nothing is escaped: the view model holds finished code. */
export function templatesIn(url: URL): Render {
  const folder = fileURLToPath(url);
  const eta = new Eta(ETA_SETTINGS);
  const compiled = new Map<string, TemplateFunction>();
  const render = (name: string, view: object): string => {
    const overridden = (globalThis as OverridesHolder)[OVERRIDES]?.getStore()?.(name, view);
    if (overridden !== undefined) return overridden;
    let template = compiled.get(name);
    if (!template) {
      template = eta.compile(
        readFileSync(join(folder, `${name}.eta`), 'utf8').replaceAll('\r\n', '\n'),
      );
      compiled.set(name, template);
    }
    return template.call(eta, view);
  };
  const list = (): Record<string, string> =>
    Object.fromEntries(
      readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((path) => path.endsWith('.eta'))
        .sort()
        .map((path) => [path.slice(0, -'.eta'.length).split(sep).join('/'), join(folder, path)]),
    );
  return Object.assign(render, { list });
}
