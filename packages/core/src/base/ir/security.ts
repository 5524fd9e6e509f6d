import type { Docs, Place } from './common.ts';

export type SecurityScheme = SecuritySchemeBase &
  (
    | {
        readonly kind: 'apiKey';
        readonly in: 'header' | 'query' | 'cookie';
        readonly parameter: string;
      }
    /** `scheme` is the word in `Authorization`, in lower case: `basic`, `bearer`, `digest`. */
    | { readonly kind: 'http'; readonly scheme: string }
    | { readonly kind: 'oauth2'; readonly flows: readonly OAuthFlow[] }
    | { readonly kind: 'openIdConnect'; readonly url: string }
    | { readonly kind: 'mutualTLS' }
    /** Asked for, but not described in a usable way. It lets no request in. */
    | { readonly kind: 'undeclared' }
  );

export interface SecuritySchemeBase {
  /** A camelCase identifier, unique among the API's schemes. */
  readonly name: string;
  /** As the author wrote it. */
  readonly key: string;
  readonly docs: Docs;
  readonly place: Place;
}

export interface OAuthFlow {
  readonly grant: string;
  readonly authorizationUrl?: string;
  readonly tokenUrl?: string;
  readonly scopes: readonly string[];
}

/** Schemes, by `name`, that must all be satisfied. */
export type SecurityRequirement = readonly {
  readonly scheme: string;
  readonly scopes: readonly string[];
}[];
