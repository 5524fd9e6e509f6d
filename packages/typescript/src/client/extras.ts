import { defaultUrl, type OutputFile } from '@gen/core';
import type { PlaceCollector } from '../data/places.ts';
import { generatedFile } from '../output/files.ts';
import type { Versions } from '../output/manifest.ts';
import { render } from '../output/templates.ts';
import { standardSchemaFiles } from '../standard/files.ts';
import { valueLiteral } from '../syntax/value.ts';
import { testingFiles } from '../testing/files.ts';
import type { ClientFlavour } from './flavour.ts';
import type { Functions } from './function-names.ts';
import type { MethodView } from './group.ts';
import type { ClientModel } from './model.ts';
import { queryFiles } from './query-files.ts';

/** An entry point that an option adds, in a folder of its name. */
export interface Extra {
  readonly name: string;
  /** They need formatting. */
  readonly sources: readonly OutputFile[];
  readonly data?: readonly OutputFile[];
  /** What must be the app's own copy. */
  readonly peers?: Versions;
  readonly devDependencies?: Versions;
}

export function extrasOf(
  model: ClientModel,
  flavour: ClientFlavour,
  methods: ReadonlyMap<string, MethodView>,
  functions: Functions | undefined,
  places: PlaceCollector,
): Extra[] {
  const { api, settings, catalog } = model;
  const operations = model.groups.flatMap((group) => group.operations);
  const extras: Extra[] = [];
  if (settings.query && functions && flavour.functions)
    extras.push({
      name: 'query',
      sources: queryFiles(model, methods, functions, flavour.functions),
      peers: { '@tanstack/query-core': '^5.62.16' },
    });
  if (settings.schemas)
    extras.push({ name: 'schemas', ...standardSchemaFiles(api, catalog, places) });
  const side = {
    kind: 'client',
    serverPaths: settings.serverPaths === true,
    operations,
    hasRequestType: ({ name }: { name: string }) => methods.get(name)?.hasRequest === true,
  } as const;
  if (settings.testing)
    extras.push({ name: 'testing', ...testingFiles(api, catalog, side, places) });
  if (settings.msw) {
    const usual = api.servers[0] ? defaultUrl(api.servers[0]) : '';
    const urls = [...methods.values()].map(({ data }) => data.baseUrl ?? usual);
    const servers = valueLiteral([...new Set(urls)]);
    // A sample's cursor comes again, which ends its list by itself.
    const counted = [...methods].flatMap(([name, { method }]) => {
      const paging = functions?.of(name).pages?.paging;
      return paging && paging.by !== 'cursor' ? [[method, paging] as const] : [];
    });
    const pagings = valueLiteral(Object.fromEntries(counted));
    const typesFile = settings.testing ? 'server' : 'operations';
    const { sources, data } = settings.testing
      ? { sources: [], data: [] }
      : testingFiles(api, catalog, { ...side, isBare: true }, places);
    extras.push({
      name: 'msw',
      sources: [
        ...sources,
        generatedFile('msw/index.ts', render('msw/index', { servers, pagings, typesFile })),
      ],
      data,
      devDependencies: { msw: '^2.15.0 || ^3.0.0' },
    });
  }
  return extras;
}
