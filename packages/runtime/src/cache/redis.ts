import { reasonOf } from '../database/driver.ts';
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
  // eslint-disable-next-line no-console
  { prefix = '', timeout = 250, log = (message) => console.error(message) }: RedisOptions = {},
): Store {
  let client: RedisClient | undefined;
  let firstAttempt: Promise<unknown> | undefined;
  let [isAway, pausedUntil] = [false, 0];

  function noteAway(error: unknown): typeof AWAY {
    if (!isAway) log(`Redis is not available, so nothing is cached: ${reasonOf(error, url ?? '')}`);
    isAway = true;
    return AWAY;
  }

  async function ask(words: string[]): Promise<unknown> {
    if (!client) {
      // With no queue, a command fails at once while the client is reconnecting.
      const socket = {
        reconnectStrategy: (attempts: number) => Math.min(50 * 2 ** attempts, PAUSE_MS),
      };
      const made = (client = createClient({ url, socket, disableOfflineQueue: true }));
      made.unref();
      firstAttempt = new Promise((resolve) => {
        made.on('error', (error) => resolve(noteAway(error)));
        made.connect().then(resolve, resolve);
      });
    }
    await firstAttempt;
    return client.sendCommand(words);
  }

  async function send(...words: string[]): Promise<unknown> {
    if (!url || Date.now() < pausedUntil) return AWAY;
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
      if (client?.isOpen) client.destroy();
      pausedUntil = Infinity;
    },
  };
}
