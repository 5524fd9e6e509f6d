import { basename } from 'node:path';
import { pascalCase } from '@gen/core';
import type { oas32 } from 'openapi3-ts';
import {
  commentsBefore,
  describesApi,
  descriptionOf,
  NO_COMMENT,
  tagNamed,
  tagsNamed,
  type Comment,
  type Tag,
} from '../comments/comment.ts';
import { checkStrayTags } from '../comments/stray.ts';
import { checkTags, extensionsOf, refuseTag } from '../comments/tags.ts';
import { literalOf } from '../comments/value.ts';
import { OF_API, OF_GROUPS } from '../comments/vocabulary.ts';
import { audit } from '../program/audit.ts';
import type { Project } from '../program/project.ts';
import { typeDeclarationsOf } from '../program/symbols.ts';
import { joined } from '../types/fields.ts';
import { isPlainDeclaration } from '../types/names.ts';
import type { TypeReader } from '../types/reader.ts';
import { exportsOf, groupsOf, type Group } from './groups.ts';
import { pathsOf, type Paths } from './paths.ts';
import { checkTravel } from './reach.ts';
import { schemesOf, securityOf } from './security.ts';

/** The document of the entry file. One with no operation gives its exported types, as a library of models. */
export function documentOf(
  reader: TypeReader,
): { document: oas32.OpenAPIObject } & Pick<Paths, 'methods'> {
  const { project, components } = reader;
  const { entry } = project;
  const written = groupsOf(project);
  const comment = apiCommentOf(project, written);
  const groups = written.map((group) => ({
    ...group,
    comment: namesApi(group.comment) ? NO_COMMENT : group.comment,
  }));
  const models =
    groups.length > 0
      ? []
      : exportsOf(project)
          .map(([, symbol]) => symbol)
          .filter(
            (symbol) =>
              isPlainDeclaration(symbol, project) &&
              !project.faults.has('not-an-operation') &&
              !project.faults.has('invalid-route'),
          );
  const reached = audit(
    [...groups.flatMap(({ declarations }) => declarations), ...models.flatMap(typeDeclarationsOf)],
    project,
  );
  for (const declaration of reached) checkStrayTags(declaration, project);
  if (groups.length + models.length === 0 && !project.faults.has('invalid-route'))
    project.faults.report(
      'invalid-route',
      entry.statements[0] ?? entry,
      'This file exports no interface with a route.',
    );

  checkTags(comment, OF_API, 'the API', project);
  for (const group of groups)
    checkTags(group.comment, OF_GROUPS, 'an interface of operations', project);
  const schemes = schemesOf(comment, project);
  const { paths, methods } = pathsOf(groups, schemes, reader);
  for (const symbol of models) reader.refer(symbol, entry);
  components.finish();
  checkTravel(methods.keys(), reader);

  const servers = tagsNamed(comment, 'server').flatMap((tag) => serverOf(tag, project) ?? []);
  const security = securityOf(comment, schemes, project);
  const description = descriptionOf(comment);
  const document = {
    openapi: needsLatest(paths) ? '3.2.0' : '3.1.0',
    info: {
      title:
        tagNamed(comment, 'title')?.text ||
        pascalCase(basename(entry.fileName).split('.')[0] ?? ''),
      version: tagNamed(comment, 'version')?.text || '0.0.0',
      ...(description !== '' && { description }),
    },
    ...(servers.length > 0 && { servers }),
    ...(security && { security }),
    ...extensionsOf(comment),
    ...(groups.length > 0 && {
      tags: [...new Map(groups.map((group) => [group.tag, tagOf(group, reader)])).values()],
    }),
    paths,
    ...(schemes.size + components.schemas.size > 0 && {
      components: {
        ...(schemes.size > 0 && { securitySchemes: Object.fromEntries(schemes) }),
        ...(components.schemas.size > 0 && {
          schemas: Object.fromEntries([...components.schemas].sort(([a], [b]) => (a < b ? -1 : 1))),
        }),
      },
    }),
  };
  return { document, methods };
}

function namesApi({ tags }: Comment): boolean {
  return tags.some(({ name }) => name === 'title' || name === 'version');
}

/** A `@title` or a `@version` alone is the API's, unless its comment is a type's. */
function apiCommentOf({ entry }: Project, groups: readonly Group[]): Comment {
  const holders = new Set(groups.flatMap(({ declarations }) => declarations));
  return joined(
    [...entry.statements, entry.endOfFileToken].flatMap((node) =>
      commentsBefore(node).filter(
        (comment, index, all) =>
          describesApi(comment) ||
          (namesApi(comment) && (index < all.length - 1 || holders.has(node) || !('name' in node))),
      ),
    ),
  );
}

function tagOf(
  { tag, comment, declarations: [at] }: Group,
  { origins }: TypeReader,
): oas32.TagObject {
  const description = descriptionOf(comment);
  const object = {
    name: tag,
    ...(description !== '' && { description }),
    ...extensionsOf(comment),
  };
  if (at) origins.set(object, at);
  return object;
}

function serverOf(tag: Tag, project: Project): oas32.ServerObject | undefined {
  const written = literalOf(tag.text)?.value;
  if (written instanceof Object && 'url' in written) return written as oas32.ServerObject;
  const [, url, description] = /^([^\s{}]+)(?:\s+([^]+))?$/.exec(tag.text) ?? [];
  return url === undefined
    ? refuseTag(
        tag,
        'takes a URL and its description, or a Server Object for one with variables',
        project,
      )
    : { url, ...(description && { description }) };
}

/** Streams, the method `QUERY` and a whole query as one value came with 3.2. */
function needsLatest(paths: oas32.PathsObject): boolean {
  return (Object.values(paths) as Record<string, oas32.OperationObject>[]).some(
    (item) =>
      'query' in item ||
      Object.values(item).some(
        ({ parameters = [], requestBody, responses = {} }) =>
          (parameters as oas32.ParameterObject[]).some((one) => one.in === 'querystring') ||
          (
            [requestBody, ...(Object.values(responses) as unknown[])] as (
              | oas32.ResponseObject
              | undefined
            )[]
          ).some((message) =>
            Object.entries(message?.content ?? {}).some(
              ([mediaType, media]) =>
                'itemSchema' in media || mediaType.startsWith('text/event-stream'),
            ),
          ),
      ),
  );
}
