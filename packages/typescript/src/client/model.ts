import { pascalCase, type Api, type Operation } from '@gen/core';
import { preferringJson } from '@gen/core/data';
import { Names } from '../names.ts';
import { groupBy, type Streams } from '../operations/scope.ts';
import { docComment } from '../syntax/comment.ts';
import type { OutputSettings } from '../output/settings.ts';
import { Catalog } from '../types/catalog.ts';
import type { ModelSettings } from '../types/imported.ts';

/** The options that every TypeScript client has. */
export interface ClientSettings extends ModelSettings, OutputSettings {
  readonly scaffold: boolean;
  readonly validateResponses: boolean;
  readonly testing: boolean;
  /** Whether each operation is a function too. */
  readonly functions?: boolean;
  readonly query?: boolean;
  readonly msw?: boolean;
  /** Whether each model and request body gets a Standard Schema. */
  readonly schemas?: boolean;
  readonly clientName?: string;
  readonly serverPaths?: boolean;
}

/** An API with its TypeScript names, as every client target sees it. */
export interface ClientModel {
  readonly api: Api;
  readonly settings: ClientSettings;
  readonly streams: Streams;
  readonly names: Names;
  readonly catalog: Catalog;
  /** The client's name in PascalCase, or empty. */
  readonly stem: string;
  readonly groups: readonly ClientGroup[];
}

export interface ClientGroup {
  /** In camelCase. */
  readonly name: string;
  /** In PascalCase, to start the names of its declarations. */
  readonly stem: string;
  /** Without an ending. */
  readonly file: string;
  readonly comment: string;
  readonly operations: readonly Operation[];
}

export function clientModel(
  api: Api,
  settings: ClientSettings,
  streams: Streams = 'iterable',
): ClientModel {
  const names = new Names(api);
  const byGroup = groupBy(api.operations.map(preferringJson), ({ group }) => group);
  return {
    api,
    settings,
    streams,
    names,
    catalog: new Catalog(api, names, settings),
    stem: settings.clientName ? pascalCase(settings.clientName) : '',
    groups: api.groups
      .filter(({ name }) => byGroup.has(name))
      .map(({ name, docs }) => ({
        name,
        stem: pascalCase(name),
        file: names.file(name),
        comment: docComment(docs, { name }),
        operations: byGroup.get(name) ?? [],
      })),
  };
}

/** A query calls its operation's function. */
export function wantsFunctions({ functions, query }: ClientSettings): boolean {
  return functions === true || query === true;
}
