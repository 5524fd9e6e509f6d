import type { Render } from '@gen/core';
import type { Imports } from '../syntax/imports.ts';

/**
 * Renders a file of stubs, which return `it.unwritten(…)` or throw a new `it.notImplemented`. Only
 * the one that the template prints is imported from `generated`, so a first pass finds that out.
 */
export function renderStubs(
  render: Render,
  name: string,
  view: { readonly imports: Imports },
  generated: string,
): string {
  const imported = (symbol: string): object => ({
    toString: () => view.imports.value(symbol, generated),
  });
  const full = {
    ...view,
    unwritten: imported('notImplemented'),
    notImplemented: imported('NotImplementedError'),
  };
  render(name, full);
  return render(name, full);
}
