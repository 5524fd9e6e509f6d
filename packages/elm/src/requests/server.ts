import {
  defaultUrl,
  ownServerUrl,
  serverPathsOf,
  type Api,
  type Operation,
  type ServerPath,
} from '@gen/core';
import { apply, list, stringLiteral } from '../syntax/expression.ts';
import type { ElmModule } from '../syntax/module.ts';

const MOST_ENDINGS = 32;

type Values = ReadonlyMap<string, string>;

/** The stages of the pipeline that send a request to its operation's own server. */
export function serverSteps(
  { servers: [server] }: Operation,
  api: Api,
  module: ElmModule,
  serverPaths: boolean,
): string[] {
  if (!server) return [];
  const url = serverPaths ? ownServerUrl(server, api) : defaultUrl(server);
  const steps = [apply(module.use('Api', 'server'), stringLiteral(url))];
  if (!serverPaths) return steps;

  const [own] = serverPathsOf(server) as [ServerPath];
  const moves = serverPathsOf(api.servers[0])
    .flatMap((first) => choicesOf(first).map((one) => [filled(first, one), filled(own, one)]))
    .slice(0, MOST_ENDINGS)
    .sort(([one = ''], [other = '']) => other.length - one.length);
  if (moves.every(([from, to]) => from === to)) return steps;
  const pairs = moves.map((pair) => `( ${pair.map(stringLiteral).join(', ')} )`);
  return [...steps, `${module.use('Api', 'serverPath')} ${list(pairs)}`];
}

function choicesOf({ path, variables }: ServerPath): Values[] {
  let choices: Values[] = [new Map()];
  for (const { name, default: fallback, values } of variables) {
    const all = path.includes(`{${name}}`) ? [...new Set([fallback, ...values])] : [fallback];
    choices = choices
      .flatMap((chosen) => all.map((value) => new Map([...chosen, [name, value]])))
      .slice(0, MOST_ENDINGS);
  }
  return choices;
}

function filled({ path, variables }: ServerPath, chosen: Values): string {
  return variables.reduce((text, { name, default: fallback, values }) => {
    const value = chosen.get(name) ?? fallback;
    const isAllowed = values.length === 0 || values.includes(value);
    return text.replace(`{${name}}`, () => (isAllowed ? value : fallback));
  }, path);
}
