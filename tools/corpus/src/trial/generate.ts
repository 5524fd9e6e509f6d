import * as angular from '@gen/angular';
import { generate, type Api, type GenerateResult, type Target } from '@gen/core';
import { inMemory, type Files } from '@gen/core/testing';
import * as elm from '@gen/elm';
import * as fetch from '@gen/fetch';
import * as hono from '@gen/hono';
import * as koa from '@gen/koa';
import * as nest from '@gen/nest';
import { dump } from 'js-yaml';
import { Dice } from '../made/dice.ts';

export type Options = Readonly<Record<string, unknown>>;

/** What one target made of a description. */
export interface Output extends GenerateResult {
  readonly target: string;
}

/** As YAML, in which an object that occurs twice is an alias, or as JSON. */
export function textOf(document: object, seed: number): string {
  return seed % 3 === 0 ? dump(document) : JSON.stringify(document);
}

/** Runs all six targets in memory, with options that the seed chooses. `chosen` wins, by target. */
export async function generateAll(
  text: string,
  files: Files,
  seed: number,
  chosen: Readonly<Record<string, Options>> = {},
): Promise<{ api: Api | undefined; outputs: Output[] }> {
  const dice = new Dice(`options ${seed}`);
  const more = new Dice(`entry points ${seed}`);
  const int64 = dice.pick(['number', 'bigint']);
  const shared = (): Options => ({
    scaffold: dice.chance(0.1),
    testing: dice.chance(0.05),
    int64,
    // The others can share a runtime, which is then compiled once.
    compact: dice.chance(0.05),
    dates: more.pick(['string', 'date']),
    schemas: more.chance(0.2),
  });
  const server = (): Options => {
    const options = shared();
    const layout = dice.pick(['plain', 'hexagonal']);
    return {
      ...options,
      mock: true,
      ...(options['scaffold'] === true && { layout }),
      ...dice.maybe(0.3, () => ({ webhooks: dice.pick(['send', 'none']) })),
    };
  };
  const client = (): Options => ({
    ...shared(),
    validateResponses: dice.chance(0.3),
    functions: more.chance(0.7),
    query: more.chance(0.3),
    msw: more.chance(0.1),
  });
  let api: Api | undefined;
  const spy: Target = {
    ...elm.targets.client,
    generate: (read, ...rest) => elm.targets.client.generate((api = read), ...rest),
  };
  const runs: [Target, Options][] = [
    [nest.targets.server, { ...server(), platform: dice.pick(['express', 'fastify']) }],
    [koa.targets.server, server()],
    [hono.targets.server, server()],
    [fetch.targets.client, client()],
    [angular.targets.client, client()],
    [spy, { unknownEnums: dice.chance(0.5) }],
  ];
  const request = { ...inMemory(text, files), spec: 'openapi.yaml', directory: 'api', batch: {} };
  const outputs = await Promise.all(
    runs.map(async ([target, options]) => ({
      target: nameOf(target),
      ...(await generate({
        ...request,
        target,
        options: { ...options, ...chosen[nameOf(target)] },
      })),
    })),
  );
  return { api, outputs };
}

function nameOf({ name }: Target): string {
  return name.replace('@gen/', '');
}
