/** `api/`, `/api` and `/api/` all give `/api`. */
export function normalizePrefix(prefix: string): string {
  return prefix
    .split('/')
    .filter((segment) => segment !== '')
    .map((segment) => `/${segment}`)
    .join('');
}

/** What comes before every path, as a template. An app may write a parameter as its router does. */
export function prefixOf(basePath: string, chosen: string | undefined): string {
  return chosen === undefined || chosen === basePath
    ? normalizePrefix(basePath)
    : normalizePrefix(chosen).replace(/\/:([a-z_]\w*)(?=\/|$)/gi, '/{$1}');
}

/**
 * The pattern under which a framework's router finds a prefix. `spell` gives fixed text as that router
 * reads it. Where it can't, the router takes any segment, and the runtime has the last word.
 */
export function prefixPattern(prefix: string, spell: (text: string) => string | undefined): string {
  return prefix
    .split('/')
    .map((text, index) => {
      const name = /^\{([a-z_]\w*)\}$/i.exec(text)?.[1];
      return name === undefined ? (spell(text) ?? `:prefix${index}`) : `:${name}`;
    })
    .join('/');
}

/** Fixed text for `path-to-regexp`, which Express and `@koa/router` use. */
export function spellForExpress(text: string): string | undefined {
  return /^[\w.~!$&'()*+,;=:@-]*$/.test(text) ? text.replace(/[()+!:*]/g, '\\$&') : undefined;
}
