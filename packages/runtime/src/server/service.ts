import type { Operation } from '../operation.ts';
import type { Feature, Visit } from './feature.ts';
import type { IncomingRequest, Reply } from './message.ts';
import type { PlacesOf } from './places.ts';
import { splitTarget, type Router } from './router.ts';
import type { ApiDefinition } from './server.ts';

interface Surroundings {
  readonly api: ApiDefinition;
  readonly prefix: string;
  readonly placesOf: PlacesOf;
  readonly router: Router;
  readonly refuse: (error: unknown, request: IncomingRequest) => Reply;
  readonly log: (error: unknown) => void;
}

/** Runs an app's features around its requests, for a framework's adapter to drive. */
export class Service {
  readonly #features: readonly Feature[];
  readonly #wrapping: readonly Feature[];
  readonly #replying: readonly Feature[];
  readonly #surroundings: Surroundings;
  /** A visit is kept on its request. A weak map would cost the garbage collector far more. */
  readonly #key = Symbol('visit');

  constructor(features: readonly Feature[], surroundings: Surroundings) {
    this.#features = features;
    this.#wrapping = features.filter((feature) => 'wrap' in feature);
    this.#replying = features.filter((feature) => 'reply' in feature);
    this.#surroundings = surroundings;
  }

  begin(request: IncomingRequest, mountDepth: number = 0): Visit {
    const { api, prefix, placesOf, router } = this.#surroundings;
    const { path, querystring } = splitTarget(request.url, mountDepth);
    const match = router.match(request.method, path);
    const route = match && 'operation' in match ? match : undefined;
    const visit: Visit = {
      api,
      prefix: route?.prefix ?? prefix,
      placesOf,
      request,
      path,
      querystring,
      operation: route?.operation,
      described: () => operationsAt(path, router),
      startedAt: performance.now(),
      headers: {},
    };
    ((request.identity ?? request) as Record<symbol, Visit>)[this.#key] = visit;
    for (const feature of this.#features) feature.begin?.(visit);
    return visit;
  }

  visitOf(request: IncomingRequest): Visit | undefined {
    return ((request.identity ?? request) as Record<symbol, Visit>)[this.#key];
  }

  /** Nothing, if the request is for the API or the app. */
  answer(visit: Visit): Promise<Reply> | undefined {
    const refuse = (error: unknown): Reply => this.#surroundings.refuse(error, visit.request);
    try {
      for (const feature of this.#features) {
        const reply = feature.answer?.(visit);
        if (reply)
          return Promise.resolve(reply)
            .then((given) => this.reply(visit, given))
            .catch(refuse);
      }
      return undefined;
    } catch (error) {
      return Promise.resolve(refuse(error));
    }
  }

  reply(visit: Visit, reply: Reply): Reply {
    return this.#replying.reduce((last, feature) => feature.reply?.(visit, last) ?? last, reply);
  }

  run<Result>(visit: Visit, last: () => Result): Result {
    if (this.#wrapping.length === 0) return last();
    return this.#wrapping.reduceRight<() => Result>(
      (inner, feature) => (feature.wrap ? () => feature.wrap?.(visit, inner) as Result : inner),
      last,
    )();
  }

  /** Returns whether a feature will log the error. */
  noteError(request: IncomingRequest, error: unknown): boolean {
    const visit = this.visitOf(request);
    if (!visit || visit.hasEnded || visit.error !== undefined) return false;
    visit.error = error;
    return this.#features.some(({ logsErrors }) => logsErrors);
  }

  end(visit: Visit, status: number): void {
    visit.hasEnded = true;
    for (const feature of this.#features) {
      try {
        feature.end?.(visit, status);
      } catch (error) {
        this.#surroundings.log(error);
      }
    }
  }
}

function operationsAt(path: string, router: Router): Map<string, Operation> {
  const { allowed = [] } = (router.match('', path) ?? {}) as { allowed?: string[] };
  return new Map(
    allowed.flatMap((method) => {
      const match = router.match(method, path);
      return match && 'operation' in match ? [[method, match.operation] as const] : [];
    }),
  );
}
