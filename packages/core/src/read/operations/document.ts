import { placing } from '../../base/diagnostics/failure.ts';
import type { Reporter } from '../../base/diagnostics/reporter.ts';
import { Addresses } from '../../base/ir/addresses.ts';
import type { Api, Group } from '../../base/ir/api.ts';
import { compact } from '../../base/ir/compact.ts';
import type { Operation, Webhook } from '../../base/ir/operation.ts';
import { basePathOf } from '../../base/ir/server-paths.ts';
import { pathTemplate } from '../../base/ir/walk.ts';
import { NO_DOCS, readDocs, readExtensions, readItems, readText } from '../fields/fields.ts';
import { SchemaReader } from '../schema/reader.ts';
import { upgradeDocument } from '../upgrade/document.ts';
import type { Written } from '../walk/walk.ts';
import type { ReadContext } from './context.ts';
import type { DraftOperation } from './draft.ts';
import { groupName, nameOperations } from './operation-names.ts';
import { findSites } from './operation-sites.ts';
import { readOperation } from './operation.ts';
import { routeShape } from './path.ts';
import { SecurityReader } from './security.ts';
import { readServers } from './servers.ts';
import { reportStrayFields } from './stray-fields.ts';

export interface DraftApi extends Omit<Api, 'operations' | 'webhooks' | 'types' | 'schemas'> {
  readonly operations: readonly (DraftOperation &
    Pick<Operation, 'path' | 'servers' | 'shadowedBy'>)[];
  readonly webhooks: readonly (DraftOperation & Pick<Webhook, 'trigger'>)[];
}

export function readingContext(
  written: Written,
  reporter: Reporter,
  keepUnusedSchemas: boolean,
): ReadContext {
  const root = written.version === '2.0' ? upgradeDocument(written.root) : written.root;
  const context = { ...written, root, reporter };
  reportStrayFields(written.root, 'document', context);
  return {
    ...context,
    schemas: new SchemaReader(context, { keepUnusedSchemas }),
    shared: { parameters: new Map(), responses: new Map() },
  };
}

export function readDocument(context: ReadContext): DraftApi {
  const security = new SecurityReader(context);
  const sites = findSites(context);
  const names = nameOperations(sites, context);
  const operations: DraftApi['operations'][number][] = [];
  const webhooks: DraftApi['webhooks'][number][] = [];
  const routes = new Map<string, string>();
  const servers = readServers(context.root, context);
  const addresses = new Addresses(servers[0]);

  for (const site of sites) {
    const { home, method } = site;
    const draft = placing(site.at, () =>
      readOperation(site, names.get(site) as string, security, context),
    );
    if (home.kind === 'route') {
      const route = `${method} ${routeShape(home.path.parts)}`;
      const shadowedBy = routes.get(route);
      if (shadowedBy === undefined) routes.set(route, draft.name);
      const own = readServers(site.at, context);
      const operation = {
        ...draft,
        path: home.path.parts,
        servers: own.length > 0 ? own : readServers(site.pathItem, context),
        ...compact({ shadowedBy }),
      };
      const earlier = addresses.claim(operation);
      if (earlier !== undefined)
        context.reporter.report(
          'duplicate-route',
          site.at,
          `${method} ${pathTemplate(home.path.parts)} is already served by ${earlier}.`,
        );
      operations.push(operation);
    } else if (home.kind === 'callback') {
      const operation = names.get(home.parent) as string;
      webhooks.push({
        ...draft,
        trigger: { kind: 'callback', name: home.name, operation, url: home.url },
      });
    } else {
      webhooks.push({ ...draft, trigger: home });
    }
  }

  const info = context.root.get('info');
  return {
    title: readText(info, 'title', context)?.trim() || 'API',
    version: readText(info, 'version', context) ?? '',
    docs: readDocs(info, context),
    servers,
    basePath: basePathOf(servers[0]),
    groups: readGroups([...operations, ...webhooks], context),
    operations,
    webhooks,
    securitySchemes: security.schemes,
    extensions: readExtensions(context.root),
  };
}

function readGroups(operations: readonly DraftOperation[], context: ReadContext): Group[] {
  const tags = readItems(context.root.get('tags'), context);
  const docs = new Map(
    tags.map((tag) => [groupName(readText(tag, 'name', context) ?? ''), readDocs(tag, context)]),
  );
  return [...new Set(operations.map(({ group }) => group))].map((name) => ({
    name,
    docs: docs.get(name) ?? NO_DOCS,
  }));
}
