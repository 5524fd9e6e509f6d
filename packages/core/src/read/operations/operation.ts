import { compact } from '../../base/ir/compact.ts';
import {
  componentName,
  NO_DOCS,
  readDocs,
  readExtensions,
  readFlag,
  readText,
  readWords,
} from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { reportLosses } from '../upgrade/losses.ts';
import { upgradeOperation } from '../upgrade/operation.ts';
import { readContent } from './content.ts';
import type { ReadContext } from './context.ts';
import type { DraftBody, DraftOperation } from './draft.ts';
import { groupLabelOf, groupName } from './operation-names.ts';
import type { Site } from './operation-sites.ts';
import { dropCredentials, fitToPath, mergeParameters, readParameters } from './parameters.ts';
import { readResponses } from './responses.ts';
import type { SecurityReader } from './security.ts';
import { reportStrayFields } from './stray-fields.ts';
import { checkContent, checkParameter } from './unsupported.ts';

export function readOperation(
  site: Site,
  name: string,
  security: SecurityReader,
  context: ReadContext,
): DraftOperation {
  const merged = mergeParameters([site.pathItem, site.at], context);
  const isSwagger = context.version === '2.0';
  const at = isSwagger
    ? upgradeOperation(site.at, merged, context.root, context.resolver)
    : site.at;
  reportStrayFields(site.at, 'operation', context);
  for (const parameter of merged) checkParameter(parameter, context);
  if (isSwagger) checkSwagger(site.at, merged, at, context);
  const parameters = readParameters(
    isSwagger ? at.get('parameters').items() : merged,
    name,
    context,
  );
  if (site.home.kind === 'route') fitToPath(parameters, site.home.path, at, context);
  else dropPathParameters(parameters, context);
  checkQuerystring(parameters, context);
  // The global list is what callers of the API must show, not what the API shows to others.
  const requirements = security.requirementsOf(site);
  dropCredentials(parameters, security.schemesOf(requirements));
  const docs = readDocs(at, context);

  return {
    name,
    ...compact({ operationId: readText(at, 'operationId', context) }),
    group: groupName(groupLabelOf(site, context)),
    tags: readWords(at.get('tags'), context),
    method: site.method,
    parameters,
    body: readBody(at.get('requestBody'), name, context),
    responses: readResponses(at, name, context),
    security: requirements,
    docs: docs === NO_DOCS ? readDocs(site.pathItem, context) : docs,
    extensions: readExtensions(at),
    place: at.place,
  };
}

function checkSwagger(
  written: Cursor,
  parameters: readonly Cursor[],
  upgraded: Cursor,
  context: ReadContext,
): void {
  reportLosses(written, parameters, upgraded, context);
  for (const [status, entry] of written.get('responses').entries())
    if (!status.startsWith('x-'))
      reportStrayFields(context.resolver.follow(entry) ?? entry, 'response', context);
}

/** The address of a webhook or a callback is its receiver's to choose. */
function dropPathParameters(parameters: DraftOperation['parameters'], context: ReadContext): void {
  for (const parameter of parameters.path.splice(0))
    context.reporter.report(
      'path-parameter-mismatch',
      parameter,
      `"${parameter.name}" is ignored, since a webhook or a callback has no path.`,
    );
}

function checkQuerystring(
  { querystring }: DraftOperation['parameters'],
  context: ReadContext,
): void {
  for (const parameter of querystring.slice(1))
    context.reporter.report(
      'invalid-parameter',
      parameter,
      `"${parameter.name}" is not in the request's type, since there is only one querystring.`,
    );
}

function readBody(written: Cursor, owner: string, context: ReadContext): DraftBody | undefined {
  const at = written.exists ? context.resolver.follow(written) : undefined;
  if (!at) return undefined;
  const name = componentName(at)?.replace(/Body$/i, '') ?? owner;
  const content = readContent(at.get('content'), `${name} Body`, context);
  reportStrayFields(at, 'body', context);
  checkContent(at.get('content'), context);
  if (content.length === 0) return undefined;
  return {
    required: readFlag(at, 'required', context) ?? false,
    content,
    docs: readDocs(at, context),
    place: at.place,
  };
}
