import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';

/** Renders the template `NAME.eta`, which sees the view model as `it`. */
export type Render = (name: string, view: object) => string;

/** A renderer for a folder of Eta templates. Nothing is escaped: the view model holds finished code. */
export function templatesIn(folder: URL): Render {
  const eta = new Eta({
    views: fileURLToPath(folder),
    autoEscape: false,
    autoTrim: false,
    cache: true,
  });
  return (name, view) => eta.render(`./${name}.eta`, view);
}
