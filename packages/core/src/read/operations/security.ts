import { isRemote } from '../../base/files/addresses.ts';
import { compact } from '../../base/ir/compact.ts';
import type { OAuthFlow, SecurityRequirement, SecurityScheme } from '../../base/ir/security.ts';
import { camelCase, startWithLetter } from '../../base/names/casing.ts';
import { assignNames, NameTable } from '../../base/names/table.ts';
import { isFields } from '../../base/values/fields.ts';
import type { DocumentContext } from '../fields/context.ts';
import { NO_DOCS, readDocs, readEntries, readText } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { Site } from './operation-sites.ts';
import { readSecurityList, reportStrayLists, type Need } from './security-lists.ts';

function identifier(key: string): string {
  return startWithLetter(camelCase(key), 'scheme');
}

/** Reads security schemes, and the requirements that name them. */
export class SecurityReader {
  readonly #context: DocumentContext;
  readonly #names = new NameTable();
  readonly #schemes = new Map<string, SecurityScheme>();
  /** Schemes at an address that was not followed. They are a fault only if an operation needs them. */
  readonly #remote = new Map<string, () => SecurityScheme>();
  /** What is wrong with a scheme, by its name. It is an error only if an operation needs the scheme. */
  readonly #flaws = new Map<string, { at: Cursor; message: string }>();
  readonly #global: Need[][] | undefined;
  #hasSoughtGlobal = false;

  constructor(context: DocumentContext) {
    this.#context = context;
    this.#global = readSecurityList(context.root, context);
    const entries = readEntries(context.root.get('components').get('securitySchemes'), context);
    const names = assignNames(
      entries,
      ([key]) => ({ names: [identifier(key)], rank: identifier(key) === key ? 0 : 1 }),
      this.#names,
    );
    for (const entry of entries) {
      const [key, at] = entry;
      const read = (): SecurityScheme =>
        this.#readScheme(key, names.get(entry) as string, context.resolver.follow(at) ?? at);
      const reference = at.peek('$ref');
      if (
        typeof reference === 'string' &&
        isRemote(reference) &&
        !context.resolver.find(reference, at)
      )
        this.#remote.set(key, read);
      else this.#schemes.set(key, read());
    }
  }

  get schemes(): SecurityScheme[] {
    return [...this.#schemes.values()];
  }

  schemesOf(requirements: readonly SecurityRequirement[]): SecurityScheme[] {
    const names = requirements.flat().map(({ scheme }) => scheme);
    return this.schemes.filter(({ name }) => names.includes(name));
  }

  /** An operation's own list, or else the global one. */
  requirementsOf({ at, pathItem, home }: Site): SecurityRequirement[] {
    const context = this.#context;
    const own = readSecurityList(at, context);
    const list = own ?? (home.kind === 'route' ? this.#global : undefined);
    if (!own) reportStrayLists([at, at.get('responses'), at.get('requestBody'), pathItem], context);
    if (!list && home.kind === 'route' && !this.#hasSoughtGlobal) {
      this.#hasSoughtGlobal = true;
      const { root } = context;
      reportStrayLists([root, ...['info', 'components'].map((key) => root.get(key))], context);
    }
    return list?.some((needs) => needs.length > 0)
      ? list.map((needs) => this.#requirementOf(needs))
      : [];
  }

  #requirementOf(needs: readonly Need[]): SecurityRequirement {
    // A name and a reference may be the same scheme, which then needs the scopes of both.
    const scopesOf = new Map<string, readonly string[]>();
    for (const { key, scopes, at } of needs) {
      const scheme = this.#nameOf(key, at);
      const flaw = this.#flaws.get(scheme);
      if (flaw) this.#context.reporter.report('invalid-security', flaw.at, flaw.message);
      if (!scopes) this.#reportMissingScopes(key, at);
      scopesOf.set(scheme, [...(scopesOf.get(scheme) ?? []), ...(scopes ?? [])]);
    }
    return [...scopesOf].map(([scheme, scopes]) => ({ scheme, scopes: [...new Set(scopes)] }));
  }

  /** The scopes may have been lost to wrong indentation, and then an unknown name may be one of them. */
  #reportMissingScopes(key: string, at: Cursor): void {
    const { kind = 'undeclared' } = this.#schemes.get(key) ?? {};
    const isPlain = !['oauth2', 'openIdConnect', 'undeclared'].includes(kind);
    this.#context.reporter.report(
      isPlain ? 'invalid-field' : 'invalid-security',
      at,
      `"${key}" should have a list of scopes. Write { ${key}: [] } for none.`,
    );
  }

  #nameOf(key: string, at: Cursor): string {
    let scheme = this.#schemes.get(key) ?? this.#remote.get(key)?.();
    if (scheme) return scheme.name;
    // From 3.2 on, a requirement may name its scheme by a reference.
    const target =
      key.includes('/') || key.includes('#') ? this.#context.resolver.find(key, at) : undefined;
    const declared =
      target &&
      this.schemes.find(
        ({ place }) => place.file === target.source.name && place.pointer === target.pointer,
      );
    if (declared) return declared.name;
    const name = this.#names.claim(identifier(key.slice(key.lastIndexOf('/') + 1)));
    if (target) scheme = this.#readScheme(key, name, target);
    else {
      const { root, version } = this.#context;
      const section =
        version === '2.0'
          ? root.get('securityDefinitions')
          : root.get('components').get('securitySchemes');
      if (section.exists && !isFields(section.value))
        this.#flaws.set(name, {
          at: section,
          message: 'The security schemes should be an object, with each under its name.',
        });
      this.#context.reporter.report(
        'undeclared-security-scheme',
        at,
        `The scheme "${key}" is not declared, so it lets no request in.`,
      );
      scheme = { kind: 'undeclared', name, key, docs: NO_DOCS, place: at.place };
    }
    this.#schemes.set(key, scheme);
    return name;
  }

  #readScheme(key: string, name: string, at: Cursor): SecurityScheme {
    const context = this.#context;
    const text = (field: string): string | undefined => readText(at, field, context);
    const base = { name, key, docs: readDocs(at, context), place: at.place };
    const type = text('type')?.toLowerCase();
    const [location, parameter, scheme] = [text('in')?.toLowerCase(), text('name'), text('scheme')];

    if (
      type === 'apikey' &&
      parameter &&
      (location === 'header' || location === 'query' || location === 'cookie')
    ) {
      return { kind: 'apiKey', ...base, in: location, parameter };
    }
    if (type === 'http' && scheme && /^[\w!#$%&'*+.^`|~-]+$/.test(scheme))
      return { kind: 'http', ...base, scheme: scheme.toLowerCase() };
    if (type === 'basic' || type === 'bearer') return { kind: 'http', ...base, scheme: type };
    if (type === 'oauth2')
      return { kind: 'oauth2', ...base, flows: readFlows(at.get('flows'), context) };
    if (type === 'openidconnect')
      return { kind: 'openIdConnect', ...base, url: text('openIdConnectUrl') ?? '' };
    if (type === 'mutualtls') return { kind: 'mutualTLS', ...base };
    const flaw = `The scheme "${key}" does not say where its credential is`;
    // A reference that is left here is broken, which is an error of its own.
    if (at.peek('$ref') === undefined) this.#flaws.set(name, { at, message: `${flaw}.` });
    context.reporter.report('undeclared-security-scheme', at, `${flaw}, so it lets no request in.`);
    return { kind: 'undeclared', ...base };
  }
}

function readFlows(flows: Cursor, context: DocumentContext): OAuthFlow[] {
  return readEntries(flows, context)
    .filter(([grant]) => !grant.startsWith('x-'))
    .map(([grant, at]) =>
      compact({
        grant,
        authorizationUrl: readText(at, 'authorizationUrl', context),
        tokenUrl: readText(at, 'tokenUrl', context),
        scopes: at
          .get('scopes')
          .entries()
          .map(([scope]) => scope),
      }),
    );
}
