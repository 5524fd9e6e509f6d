import type { Webhook } from '../../base/ir/operation.ts';
import { isFields } from '../../base/values/fields.ts';
import type { DocumentContext } from '../fields/context.ts';
import { readEntries, reportKind } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { METHODS } from '../walk/structure.ts';
import { isHeaderName } from './parameters.ts';
import { readPath, type PathTemplate } from './path.ts';
import { reportStrayFields } from './stray-fields.ts';

/** An operation, found but not yet read. */
export interface Site {
  readonly at: Cursor;
  readonly pathItem: Cursor;
  readonly method: string;
  readonly home:
    | { readonly kind: 'route'; readonly path: PathTemplate }
    | Extract<Webhook['trigger'], { kind: 'webhook' }>
    | {
        readonly kind: 'callback';
        readonly name: string;
        readonly url: string;
        readonly parent: Site;
      };
}

/** Routes first, then webhooks, then callbacks. */
export function findSites(context: DocumentContext): Site[] {
  const { root, reporter, resolver } = context;
  const withoutExtensions = (at: Cursor): [string, Cursor][] =>
    readEntries(at, context).filter(([key]) => !key.startsWith('x-'));
  const webhooks = readEntries(root.get('webhooks'), context);
  const sites = [
    ...withoutExtensions(root.get('paths')).flatMap(([path, item]) =>
      sitesIn(item, { kind: 'route', path: readPath(path, item, reporter) }, context),
    ),
    ...webhooks.flatMap(([name, item]) => sitesIn(item, { kind: 'webhook', name }, context)),
  ];
  // The list grows as it is walked, since a callback may have callbacks of its own.
  for (const parent of sites) {
    for (const [name, entry] of readEntries(parent.at.get('callbacks'), context)) {
      for (const [url, item] of withoutExtensions(resolver.follow(entry) ?? entry.with({}))) {
        sites.push(
          ...sitesIn(item, { kind: 'callback', name, url, parent }, context).filter(
            (site) => !repeatsAncestor(site),
          ),
        );
      }
    }
  }
  return sites;
}

function sitesIn(entry: Cursor, home: Site['home'], context: DocumentContext): Site[] {
  const pathItem = context.resolver.follow(entry);
  if (!pathItem) return [];
  reportStrayFields(pathItem, 'pathItem', context);
  const operations = readEntries(pathItem, context).flatMap(([key, at]): [string, Cursor][] => {
    if (key === 'additionalOperations') return readEntries(at, context);
    return METHODS.includes(key.toLowerCase()) ? [[key, at]] : [];
  });
  return operations.flatMap(([method, written]) => {
    const at = context.resolver.follow(written);
    if (!at) return [];
    if (!isHeaderName(method))
      context.reporter.report(
        'unsupported-method',
        written,
        `"${method}" is no HTTP method, so this operation is ignored.`,
      );
    else if (!isFields(at.value)) reportKind(at, 'an object', context);
    else return [{ at, pathItem, method: method.toUpperCase(), home }];
    return [];
  });
}

function repeatsAncestor(site: Site): boolean {
  for (let { home } = site; home.kind === 'callback'; { home } = home.parent) {
    if (home.parent.at.pointer === site.at.pointer && home.parent.at.source === site.at.source)
      return true;
  }
  return false;
}
