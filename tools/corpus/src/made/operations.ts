import type { Fields } from '@gen/runtime/data';
import { makeContent, makeSwaggerBody } from './bodies.ts';
import type { Draft } from './draft.ts';
import { makeParameter, makeValue, type Location } from './parameters.ts';
import { makeSchema } from './schemas.ts';
import { GROUPS, OPERATION_IDS, PLAIN_TOKENS, SEGMENTS, TEXTS, TOKENS } from './words.ts';

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];
const WITH_BODY = new Set(['post', 'put', 'patch', 'query', 'LINK']);

/** Makes the paths, webhooks and callbacks of one description. */
export class OperationMaker {
  readonly #draft: Draft;
  readonly #depth: number;
  readonly #security: () => Fields[];
  readonly #ids: string[];

  constructor(draft: Draft, depth: number, security: () => Fields[]) {
    this.#draft = draft;
    this.#depth = depth;
    this.#security = security;
    this.#ids = draft.dice.some(OPERATION_IDS, 8, 8);
  }

  paths(count: number): Fields {
    const { dice } = this.#draft;
    // Each path starts with a segment of its own, so that no route hides another.
    const entries = dice.some(SEGMENTS, count, count).map((first): [string, Fields] => {
      const names = dice.some(TOKENS, 0, 2);
      const segments = names.map((name) => `/{${name}}${dice.pick(['', '', '/parts', ':go'])}`);
      const parameters = names.map((name) => this.#parameter(name, 'path'));
      return [`/${first}${segments.join('')}`, { ...this.#pathItem(), parameters }];
    });
    return Object.fromEntries(entries);
  }

  /** What the API itself sends, as a webhook or a callback. */
  outgoing(): Fields {
    return { post: this.#operation('post', true) };
  }

  #pathItem(): Fields {
    const draft = this.#draft;
    const methods = [...METHODS, 'post', ...(draft.since('3.2.0') ? ['query', 'LINK'] : [])];
    const entries = [...new Set(draft.dice.some(methods, 1, 2))].map((method): [string, Fields] =>
      method === 'LINK'
        ? ['additionalOperations', { LINK: this.#operation(method) }]
        : [method, this.#operation(method)],
    );
    return Object.fromEntries(entries);
  }

  #operation(method: string, isOutgoing: boolean = false): Fields {
    const draft = this.#draft;
    const { dice } = draft;
    const hasQuerystring = draft.since('3.2.0') && dice.chance(0.1);
    const locations: Location[] = [
      'header',
      ...(hasQuerystring ? [] : (['query', 'query'] as const)),
      ...(draft.since('3.0.3') ? (['cookie'] as const) : []),
    ];
    const parameters = dice
      .some(hasQuerystring ? PLAIN_TOKENS : TOKENS, 0, 3)
      .filter((name, index, all) => !all.slice(0, index).some((other) => isAlike(name, other)))
      // Node drops a header that is called `__proto__`.
      .map((name) => this.#parameter(name, name === '__proto__' ? 'query' : dice.pick(locations)));
    if (hasQuerystring) parameters.push(querystring());
    const hasBody = WITH_BODY.has(method) && dice.chance(0.85);
    const swagger = hasBody && !draft.since('3.0.3') && makeSwaggerBody(draft, this.#depth);
    const statuses = ['201', '204', '302', '404', 'default'];
    if (draft.since('3.0.3')) statuses.push('2XX', '4XX');
    return {
      ...(this.#ids.length > 0 && dice.maybe(0.7, () => ({ operationId: this.#ids.pop() }))),
      ...dice.maybe(0.5, () => ({ tags: dice.some(GROUPS, 1, 2) })),
      ...dice.maybe(0.2, () => ({ summary: dice.pick(TEXTS), deprecated: dice.chance(0.5) })),
      ...dice.maybe(0.3, () => ({ security: this.#security() })),
      ...draft.docs(),
      ...swagger,
      parameters: [...parameters, ...(swagger ? swagger.parameters : [])],
      ...(hasBody && !swagger && { requestBody: this.#requestBody() }),
      responses: Object.fromEntries(
        dice
          .some(['200', '200', '200', ...statuses], 1, 2)
          .map((key) => [key, this.#response(key)]),
      ),
      ...(draft.since('3.0.3') && !isOutgoing && dice.maybe(0.1, () => this.#callbacks())),
    };
  }

  #callbacks(): Fields {
    const callback = { '{$request.query.url}/hook': this.outgoing() };
    const name = this.#draft.dice.pick(OPERATION_IDS);
    return { callbacks: { [name]: this.#draft.inlineOrNot('callbacks', callback) } };
  }

  #parameter(name: string, location: Location): Fields {
    const parameter = makeParameter(this.#draft, name, location);
    if (!PLAIN_TOKENS.includes(name)) parameter['required'] = true;
    return this.#draft.inlineOrNot('parameters', parameter);
  }

  #requestBody(): Fields {
    const draft = this.#draft;
    const content = makeContent(draft, this.#depth, true);
    return draft.inlineOrNot('requestBodies', { required: draft.dice.chance(0.7), content });
  }

  #response(status: string): Fields {
    const draft = this.#draft;
    const { dice } = draft;
    const header = (name: string): [string, Fields] => {
      const value = makeValue(draft, name, 'header');
      if (!draft.since('3.0.3')) return [name, value];
      return [name, draft.inlineOrNot('headers', { ...value, required: dice.chance(0.5) })];
    };
    const body = (): Fields =>
      draft.since('3.0.3')
        ? { content: makeContent(draft, this.#depth, false) }
        : { schema: dice.chance(0.1) ? { type: 'file' } : makeSchema(draft, this.#depth).schema };
    return draft.inlineOrNot('responses', {
      description: dice.pick(TEXTS),
      ...dice.maybe(0.25, () => ({
        headers: Object.fromEntries(dice.some(['X-Rate', 'ETag', 'type', '2nd'], 1, 2).map(header)),
      })),
      ...(status !== '204' && dice.maybe(0.8, body)),
    });
  }
}

function isAlike(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

function querystring(): Fields {
  const schema = { type: 'object', properties: { q: { type: 'string' }, n: { type: 'integer' } } };
  return {
    name: 'all',
    in: 'querystring',
    content: { 'application/x-www-form-urlencoded': { schema } },
  };
}
