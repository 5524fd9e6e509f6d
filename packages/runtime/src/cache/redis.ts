import { PATIENCE_MS, reasonOf } from '../database/driver.ts';
import type { Store } from './cache.ts';

export interface RedisOptions {
  /** Comes before every key, so that services can share a server. */
  readonly prefix?: string;
  /** How many milliseconds to wait for Redis, before going on without it. The default is 250. */
  readonly timeout?: number;
  /** Is told why Redis is away, once for each outage. The default is the console. */
  readonly log?: (message: string) => void;
}

/** The little of `@redis/client` that is used, so that this folder imports no package. */
interface RedisClient {
  readonly isOpen: boolean;
  connect(): Promise<unknown>;
  sendCommand(words: string[]): Promise<unknown>;
  on(event: 'error', listener: (error: unknown) => void): unknown;
  unref(): void;
  destroy(): void;
}

/** After a command that got no answer, so that not every request waits for one. */
const PAUSE_MS = 1000;

const AWAY = Symbol('away');

/** It connects at the first command. With no URL, it holds nothing. */
export function redisStore(
  createClient: (options: object) => RedisClient,
  url: string | undefined,
  // eslint-disable-next-line no-console -- it is opened before the app has a logger
  { prefix = '', timeout = 250, log = (message) => console.error(message) }: RedisOptions = {},
): Store {
  let link: { readonly client: RedisClient; readonly firstAttempt: Promise<unknown> } | undefined;
  let [isAway, isClosed, pausedUntil] = [false, false, 0];
  /** Since when this connection has failed, with no answer in between. */
  let failingSince = Infinity;
  /** A full or read-only Redis answers one command and refuses the next, which is one outage. */
  const refused = new Set<string>();

  function report(error: unknown): void {
    log(`Redis is not available, so nothing is cached: ${reasonOf(error, url ?? '')}`);
  }

  function noteAway(error: unknown): typeof AWAY {
    if (!isAway && !isClosed) report(error);
    isAway = true;
    failingSince = Math.min(failingSince, Date.now());
    return AWAY;
  }

  function connect(): NonNullable<typeof link> {
    // With no queue, a command fails at once while the client is reconnecting.
    const socket = {
      reconnectStrategy: (attempts: number) => Math.min(50 * 2 ** attempts, PAUSE_MS),
    };
    const client = createClient({ url, socket, disableOfflineQueue: true });
    client.unref();
    const firstAttempt = new Promise((resolve) => {
      client.on('error', (error) => resolve(link?.client === client && noteAway(error)));
      client.connect().then(resolve, resolve);
    });
    return { client, firstAttempt };
  }

  function disconnect(): void {
    const client = link?.client;
    [link, failingSince] = [undefined, Infinity];
    if (client?.isOpen) client.destroy();
  }

  async function ask(words: string[]): Promise<unknown> {
    // The client reconnects when its socket closes, but never when that has only gone silent.
    if (Date.now() - failingSince > PATIENCE_MS) disconnect();
    const { client, firstAttempt } = (link ??= connect());
    await firstAttempt;
    const [name = ''] = words;
    let answer: unknown = AWAY;
    try {
      answer = await client.sendCommand(words);
      refused.delete(name);
    } catch (error) {
      // Redis starts its own errors with a word in capitals.
      if (!(error instanceof Error && /^[A-Z]{3,} /.test(error.message))) throw error;
      if (refused.size === 0) report(error);
      refused.add(name);
    }
    failingSince = Infinity;
    return answer;
  }

  async function send(...words: string[]): Promise<unknown> {
    if (!url || isClosed || Date.now() < pausedUntil) return AWAY;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise((_, reject) => {
      timer = setTimeout(() => {
        pausedUntil = Date.now() + PAUSE_MS;
        reject(new Error(`it has not answered within ${timeout} ms`));
      }, timeout);
    });
    try {
      const answer = await Promise.race([ask(words), silence]);
      isAway = false;
      return answer;
    } catch (error) {
      return noteAway(error);
    } finally {
      clearTimeout(timer);
    }
  }

  return {
    get: (key) =>
      send('GET', prefix + key).then((text) => (typeof text === 'string' ? text : undefined)),
    set: (key, text, milliseconds) =>
      send('SET', prefix + key, text, 'PX', String(milliseconds)).then((answer) => answer !== AWAY),
    delete: (key) => send('DEL', prefix + key).then((answer) => answer !== AWAY),
    close() {
      isClosed = true;
      disconnect();
    },
  };
}
