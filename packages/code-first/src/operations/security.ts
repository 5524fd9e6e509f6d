import { closest } from '@gen/core';
import type { oas32 } from 'openapi3-ts';
import { tagsNamed, type Comment, type Tag } from '../comments/comment.ts';
import { refuseTag } from '../comments/tags.ts';
import { literalOf } from '../comments/value.ts';
import type { Project } from '../program/project.ts';

export type Schemes = ReadonlyMap<string, oas32.SecuritySchemeObject>;

/** The URLs that each flow takes, in order. */
const FLOWS = new Map([
  ['authorizationCode', ['authorizationUrl', 'tokenUrl']],
  ['clientCredentials', ['tokenUrl']],
  ['password', ['tokenUrl']],
  ['implicit', ['authorizationUrl']],
]);

const USAGE =
  'takes a name, and then header NAME, query NAME, cookie NAME, basic, bearer, oauth2 FLOW URL…, openIdConnect URL, mutualTLS, or a Security Scheme Object';

/** The schemes of `@securityScheme`, with the scopes of `@scope`. */
export function schemesOf(comment: Comment, project: Project): Schemes {
  const schemes = new Map<string, oas32.SecuritySchemeObject>();
  for (const tag of tagsNamed(comment, 'securityScheme')) {
    const [, name, definition = ''] = /^([\w.-]+)\s+([^]+)/.exec(tag.text) ?? [];
    const scheme = schemeOf(definition);
    const earlier = schemes.get(name ?? '');
    if (name === undefined || !scheme) refuseTag(tag, USAGE, project);
    else if (earlier?.flows && scheme.flows) Object.assign(earlier.flows, scheme.flows);
    else if (earlier) refuseTag(tag, `declares ${name} again`, project);
    else schemes.set(name, scheme);
  }
  for (const tag of tagsNamed(comment, 'scope')) {
    const [name = '', scope, ...words] = tag.text.split(/\s+/);
    const flows = Object.values(schemes.get(name)?.flows ?? {}) as oas32.OAuthFlowObject[];
    if (scope === undefined || flows.length === 0)
      refuseTag(tag, 'takes an OAuth 2 scheme, a scope and its description', project);
    else for (const flow of flows) flow.scopes = { ...flow.scopes, [scope]: words.join(' ') };
  }
  return schemes;
}

function schemeOf(definition: string): oas32.SecuritySchemeObject | undefined {
  const written = literalOf(definition)?.value;
  if (written instanceof Object && 'type' in written) return written as oas32.SecuritySchemeObject;
  const [line = '', ...lines] = definition.split('\n');
  const scheme = shortScheme(line.trim().split(/\s+/));
  const description = lines.join('\n').trim();
  return scheme && description !== '' ? { ...scheme, description } : scheme;
}

function shortScheme([kind = '', first, ...rest]: readonly string[]):
  | oas32.SecuritySchemeObject
  | undefined {
  const urls = kind === 'oauth2' ? FLOWS.get(first ?? '') : undefined;
  if (urls?.length === rest.length) {
    const flow = {
      ...Object.fromEntries(urls.map((key, index) => [key, rest[index]])),
      scopes: {},
    };
    return { type: 'oauth2', flows: { [first as string]: flow } };
  }
  if (rest.length > 0) return undefined;
  if (kind === 'bearer')
    return { type: 'http', scheme: kind, ...(first && { bearerFormat: first }) };
  if (first === undefined)
    return kind === 'basic'
      ? { type: 'http', scheme: kind }
      : kind === 'mutualTLS'
        ? { type: kind as never }
        : undefined;
  if (kind === 'openIdConnect') return { type: kind, openIdConnectUrl: first };
  return /^(header|query|cookie)$/.test(kind)
    ? { type: 'apiKey', in: kind, name: first }
    : undefined;
}

/** Each `@security` is an alternative, in which `&` joins the schemes that must all hold. Nothing, without the tag. */
export function securityOf(
  comment: Comment,
  schemes: Schemes,
  project: Project,
): oas32.SecurityRequirementObject[] | undefined {
  const tags = tagsNamed(comment, 'security');
  if (tags.length === 0) return undefined;
  const all = tags.map((tag) => (tag.text === 'none' ? {} : requirementOf(tag, schemes, project)));
  return tags.every(({ text }) => text === 'none') ? [] : all;
}

function requirementOf(
  tag: Tag,
  schemes: Schemes,
  project: Project,
): oas32.SecurityRequirementObject {
  const entries = tag.text.split('&').map((part) => {
    const [name = '', ...scopes] = part.trim().split(/[\s,]+/);
    const [scheme, near] = [schemes.get(name), closest(name, schemes.keys())];
    if (!scheme)
      refuseTag(
        tag,
        `names "${name}", which no @securityScheme declares${near ? `. The nearest is ${near}` : ''}`,
        project,
      );
    const flows = Object.values(scheme?.flows ?? {}) as oas32.OAuthFlowObject[];
    for (const scope of flows.length > 0 ? scopes : [])
      if (!flows.some((flow) => Object.hasOwn(flow.scopes ?? {}, scope)))
        refuseTag(tag, `asks for "${scope}", which no @scope of ${name} declares`, project);
    return [name, scopes] as const;
  });
  return Object.fromEntries(entries);
}
