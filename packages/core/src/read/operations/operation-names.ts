import { pathTemplate } from '../../base/ir/walk.ts';
import { camelCase, pascalCase, startWithLetter } from '../../base/names/casing.ts';
import { assignNames } from '../../base/names/table.ts';
import type { DocumentContext } from '../fields/context.ts';
import { readText, readWords } from '../fields/fields.ts';
import type { Site } from './operation-sites.ts';

/** The group's name as the author wrote it: `x-route-group`, else the first tag, else the first fixed path segment. */
export function groupLabelOf(site: Site, context: DocumentContext): string {
  const [chosen = '', prefix] = readText(site.at, 'x-route-group', context)?.split('::') ?? [];
  if (prefix !== undefined)
    context.reporter.report(
      'ignored-route-prefix',
      site.at.get('x-route-group'),
      `The prefix "${prefix}" is ignored, since the description's path is the contract.`,
    );
  if (pascalCase(chosen) !== '') return chosen;
  const tag = readWords(site.at.get('tags'), context).find((word) => pascalCase(word) !== '');
  if (tag !== undefined) return tag;
  if (site.home.kind === 'callback') return groupLabelOf(site.home.parent, context);
  if (site.home.kind === 'webhook') return 'webhooks';
  const path = site.home.path.parts
    .map((part) => (part.kind === 'text' ? part.text : '{}'))
    .join('');
  return (
    path.split('/').find((segment) => !segment.includes('{}') && pascalCase(segment) !== '') ??
    'root'
  );
}

export function groupName(label: string): string {
  return startWithLetter(camelCase(label), 'group');
}

/** Names every operation. A name depends on other operations only where two want the same one. */
export function nameOperations(
  sites: readonly Site[],
  context: DocumentContext,
): Map<Site, string> {
  const firstWithId = new Map<string, Site>();
  return assignNames(sites, (site) => {
    const id = readText(site.at, 'operationId', context);
    const first = id === undefined ? undefined : firstWithId.get(id);
    if (first && first.at.value !== site.at.value) {
      context.reporter.report(
        'duplicate-operation-id',
        site.at.get('operationId'),
        `"${id}" is already the id of ${describe(first)}.`,
        first.at.get('operationId'),
      );
    }
    if (id !== undefined && !first) firstWithId.set(id, site);

    const written = readText(site.at, 'x-name', context) ?? id ?? '';
    if (pascalCase(written) === '') {
      const derived = identifier(derivedName(site));
      const isPlain =
        site.home.kind === 'route' &&
        site.home.path.parts.every(
          (part) => part.kind !== 'text' || !/[^\w/]|.\/$/.test(part.text),
        );
      const withMethod =
        site.home.kind === 'route' ? [] : [derived + pascalCase(site.method.toLowerCase())];
      return { names: [derived, ...withMethod], rank: isPlain ? 4 : 5 };
    }
    const name = identifier(written);

    const sameGroup = first && groupLabelOf(first, context) === groupLabelOf(site, context);
    const rank = (name === written ? 0 : 1) + (site.home.kind === 'route' ? 0 : 2);
    const more = (): string[] =>
      [...(sameGroup ? [] : [`${groupLabelOf(site, context)} ${name}`]), derivedName(site)].map(
        identifier,
      );
    return { names: [name], more, rank };
  });
}

function identifier(text: string): string {
  return startWithLetter(camelCase(text), 'operation');
}

function derivedName({ method, home }: Site): string {
  if (home.kind !== 'route') return home.name;
  const words = home.path.parts
    .map((part) => (part.kind === 'text' ? part.text : `By ${part.name}`))
    .join(' ');
  return `${method.toLowerCase()} ${pascalCase(words) === '' ? 'Root' : words}`;
}

function describe({ method, home }: Site): string {
  if (home.kind !== 'route') return `the ${home.kind} "${home.name}"`;
  return `${method} ${pathTemplate(home.path.parts)}`;
}
