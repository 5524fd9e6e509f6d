import { Injectable } from '@nestjs/common';
import { NotImplementedError, isSameSecret, type ApiAuthenticators } from './generated/index.js';
import type { ApiKeyCredential, Verdict } from './generated/security.js';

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
@Injectable()
export class AppAuthenticators implements ApiAuthenticators {
  /** The key in the header `X-Api-Key`. */
  async apiKey({ key }: ApiKeyCredential): Verdict<Caller> {
    const expected = process.env['API_KEY'];
    // While there is no key to compare with, nobody gets in.
    if (!expected) throw new NotImplementedError();
    return isSameSecret(key, expected) ? { id: 'apiKey' } : undefined;
  }
}
