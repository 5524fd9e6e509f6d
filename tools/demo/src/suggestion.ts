import type { Api, Operation, Parameter, SecurityScheme } from '@gen/core';
import { escapeComponent, joinParts } from '@gen/runtime/encode/style';
import { Sampler } from '@gen/runtime/mock/sampler';
import { SchemaGraph } from '@gen/runtime/schema/graph';

/** A `curl` line for the operation that needs the least. Nothing, if the API has no operation. */
export function suggestRequest(api: Api, origin: string): string | undefined {
  const [operation] = api.operations.toSorted((a, b) => effortOf(a) - effortOf(b));
  if (!operation) return undefined;
  const named = Object.entries(api.schemas).map(
    ([id, schema]) => [`#/$defs/${id}`, schema] as const,
  );
  const sampler = new Sampler(new SchemaGraph(Object.fromEntries(named)), 'request');
  const pairsOf = (parameters: readonly Parameter[]): [string, string][] =>
    parameters
      .filter(({ required }) => required)
      .map(({ name, schema }) => [
        name,
        joinParts(sampler.sample(schema, name), 'simple', false, escapeComponent),
      ]);

  const values = new Map(pairsOf(operation.parameters.path));
  const parts = {
    query: pairsOf(operation.parameters.query),
    header: pairsOf(operation.parameters.header),
    cookie: pairsOf(operation.parameters.cookie),
  };
  for (const { scheme } of operation.security[0] ?? []) {
    const [location, name, value] = credentialFor(
      api.securitySchemes.find((other) => other.name === scheme) as SecurityScheme,
    );
    parts[location].push([name, value]);
  }
  const path = operation.path
    .map((part) => (part.kind === 'text' ? encodeURI(part.text) : values.get(part.name)))
    .join('');
  const query = parts.query.map(([name, value]) => `${escapeComponent(name)}=${value}`).join('&');
  const body = operation.body?.content.find(({ kind }) => kind === 'json');
  return [
    'curl -i',
    ...(operation.method === 'GET' ? [] : [`-X ${quote(operation.method)}`]),
    quote(`${origin}${encodeURI(api.basePath)}${path}${query && `?${query}`}`),
    ...parts.header.map(([name, value]) => `-H ${quote(`${name}: ${value}`)}`),
    ...parts.cookie.map(([name, value]) => `-b ${quote(`${name}=${value}`)}`),
    ...(body
      ? [
          `-H ${quote(`Content-Type: ${body.mediaType}`)} -d ${quote(JSON.stringify(sampler.sample(body.schema, 'body')))}`,
        ]
      : []),
  ].join(' ');
}

function effortOf({ method, parameters, security, body }: Operation): number {
  const required = Object.values(parameters)
    .flat()
    .filter((parameter) => parameter.required);
  const bodyEffort = !body ? 0 : body.content.some(({ kind }) => kind === 'json') ? 10 : 100;
  return (method === 'GET' ? 0 : 10) + required.length + Math.min(security.length, 1) + bodyEffort;
}

/** The mock accepts any credential that is not empty. */
function credentialFor(scheme: SecurityScheme): ['query' | 'header' | 'cookie', string, string] {
  if (scheme.kind === 'apiKey') return [scheme.in, scheme.parameter, 'demo'];
  return [
    'header',
    'Authorization',
    `${scheme.kind === 'http' ? scheme.scheme : 'Bearer'} ${btoa('demo:demo')}`,
  ];
}

function quote(text: string): string {
  return `'${text.replace(/\p{Cc}/gu, ' ').replaceAll("'", "'\\''")}'`;
}
