import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Written } from '../walk/walk.ts';
import { dropHiddenColumns } from './columns.ts';
import { scrubExamples } from './examples.ts';
import { filterLinks } from './links.ts';
import { filterMarked } from './marked.ts';
import { filterCallbacks, filterOperations } from './operations.ts';
import { filterProperties } from './properties.ts';
import { prune } from './prune.ts';
import { parseSelectors, type Selector } from './selectors.ts';

export interface FilterOptions {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly keepUnusedSchemas: boolean;
}

/** The description with only what is wanted. It is done before reading, so what is left out may have any fault. */
export function filterDescription(
  written: Written,
  options: FilterOptions,
): Pick<Written, 'root' | 'withheld'> & { diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const include = parseSelectors(options.include, diagnostics);
  const exclude = parseSelectors(options.exclude, diagnostics);
  const isOfProperties = ({ kind }: Selector): boolean => kind === 'property';
  const isOfOperations = (selector: Selector): boolean => !isOfProperties(selector);
  const marks = exclude.filter(({ kind }) => kind === 'extension');
  const selectors = [...include, ...exclude];
  const hadOperations = ['paths', 'webhooks'].some(
    (key) => written.root.get(key).entries().length > 0,
  );

  const ofProperties = {
    include: include.filter(isOfProperties),
    exclude: [...exclude.filter(isOfProperties), ...marks],
  };
  const properties =
    ofProperties.include.length + ofProperties.exclude.length > 0
      ? filterProperties(written, ofProperties, diagnostics)
      : undefined;
  const ofOperations = {
    include: include.filter(isOfOperations),
    exclude: exclude.filter(isOfOperations),
  };
  if (ofOperations.exclude.length > 0) filterCallbacks(written, ofOperations.exclude);
  const rest = { ...written, root: filterOperations(written, ofOperations) };

  // A discriminator's property that is kept has had its warning.
  const isNew = ({ place }: Diagnostic): boolean =>
    !diagnostics.some((one) => JSON.stringify(one.place) === JSON.stringify(place));
  if (marks.length > 0) diagnostics.push(...filterMarked(rest, marks).filter(isNew));
  if (properties) dropHiddenColumns(rest, diagnostics);
  if (properties) scrubExamples(rest, properties.scrubber);
  if (selectors.length > 0 || rest.root !== written.root) filterLinks(rest, properties?.scrubber);
  diagnostics.push(...selectors.flatMap(({ fault }) => fault ?? []));
  return {
    root:
      selectors.length > 0 && hadOperations
        ? prune(rest, written, options.keepUnusedSchemas)
        : rest.root,
    ...(properties && { withheld: properties.withheld }),
    diagnostics,
  };
}
