import { createRequire } from 'node:module';
import type * as JsYaml from 'js-yaml';

let loaded: typeof JsYaml | undefined;

/** A description in JSON need not wait for it. */
export function jsYaml(): typeof JsYaml {
  return (loaded ??= createRequire(import.meta.url)('js-yaml') as typeof JsYaml);
}
