import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Eta, type TemplateFunction } from 'eta';

/** Renders the template `NAME.eta`, which sees the view model as `it`. */
export type Render = (name: string, view: object) => string;

/** A renderer for a folder of Eta templates. Nothing is escaped: the view model holds finished code. */
export function templatesIn(folder: URL): Render {
  const eta = new Eta({
    autoEscape: false,
    autoTrim: false,
  });
  const compiled = new Map<string, TemplateFunction>();
  return (name, view) => {
    const template =
      compiled.get(name) ??
      eta.compile(
        readFileSync(join(fileURLToPath(folder), `${name}.eta`), 'utf8').replaceAll('\r\n', '\n'),
      );
    compiled.set(name, template);
    return template.call(eta, view);
  };
}
