import type { Context, Env } from 'hono';
import { NotImplementedError, isSameSecret, type Authenticators } from './generated/index.js';

/** Who is calling. Handlers receive it as `principal`. */
export interface Caller {
  id: string;
}

declare module './generated/security.js' {
  interface Principals {
    apiKey: Caller;
  }
}

/** Each method returns the caller, or `undefined` to refuse the credential. */
export const authenticators: Authenticators<Context<Env>> = {
  /** The key in the header `X-Api-Key`. */
  async apiKey({ key }) {
    const expected = process.env['API_KEY'];
    // While there is no key to compare with, nobody gets in.
    if (!expected) throw new NotImplementedError();
    return isSameSecret(key, expected) ? { id: 'apiKey' } : undefined;
  },
};
