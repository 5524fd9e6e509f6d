import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Cursor } from '../load/cursor.ts';
import { referencesIn } from '../load/references.ts';
import { homeOfComponents, walk, type Written } from '../walk/walk.ts';
import { filterOperations, without } from './operations.ts';
import { filterProperties } from './properties.ts';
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
): { root: Cursor; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const include = parseSelectors(options.include, diagnostics);
  const exclude = parseSelectors(options.exclude, diagnostics);
  const isOfProperties = ({ kind }: Selector): boolean => kind === 'property';
  const isOfOperations = (selector: Selector): boolean => !isOfProperties(selector);
  const hadOperations = ['paths', 'webhooks'].some(
    (key) => written.root.get(key).entries().length > 0,
  );

  const ofProperties = {
    include: include.filter(isOfProperties),
    exclude: exclude.filter((one) => isOfProperties(one) || one.kind === 'extension'),
  };
  if (ofProperties.include.length + ofProperties.exclude.length > 0)
    filterProperties(written, ofProperties);
  const root = filterOperations(written, {
    include: include.filter(isOfOperations),
    exclude: exclude.filter(isOfOperations),
  });
  const selectors = [...include, ...exclude];
  diagnostics.push(...selectors.flatMap(({ fault }) => fault ?? []));
  const prunes = selectors.length > 0 && hadOperations && !options.keepUnusedSchemas;
  return { root: prunes ? prune({ ...written, root }) : root, diagnostics };
}

/** Leaves out the components and the tags that no operation leads to, and the extensions that may refer to them. */
function prune(written: Written): Cursor {
  const tags = new Set<unknown>();
  const unused = new Set(
    walk(written, {
      node: ({ kind, at }) =>
        kind === 'operation' &&
        at
          .get('tags')
          .items()
          .forEach(({ value }) => tags.add(value)),
    }).map(({ section, name }) => `${section}/${name}`),
  );
  const components = without(homeOfComponents(written), (section, entries) =>
    without(entries, (name, at) => (unused.has(`${section}/${name}`) ? undefined : at)),
  );
  return without(written.version === '2.0' ? components : written.root, (key, at) => {
    if (key === 'components') return components;
    if (key === 'tags') return at.with(at.items().filter((tag) => tags.has(tag.peek('name'))));
    return key.startsWith('x-') && referencesIn(at, '$ref').length > 0 ? undefined : at;
  });
}
