/** A path under which a server of the description has its operations. */
export interface ServerPath {
  /** Empty, or such as `/v1` or `/{region}/v1`. */
  readonly path: string;
  /** One that `path` does not name is always its default. */
  readonly variables?: Readonly<Record<string, ServerVariable>>;
}

export interface ServerVariable {
  readonly default: string;
  /** Without them, any value will do. */
  readonly values?: readonly string[];
}

/** A path that ends as a server's does. */
export interface Ending {
  /** What comes before the server's path. */
  readonly head: string;
  /** The variables, as they are written there. */
  readonly values: ReadonlyMap<string, string>;
}

/**
 * Finds the longest of a server's paths at the end of `text`. `anyValue` gives the pattern for a variable
 * that lists no values. Both `text` and the paths are the app's own, and never come from a request.
 */
export function findEnding(
  text: string,
  paths: readonly ServerPath[],
  anyValue: (variable: ServerVariable) => string,
): Ending | undefined {
  const endings = paths.flatMap(({ path, variables = {} }) => {
    const values = new Map(Object.entries(variables).map(([name, one]) => [name, one.default]));
    const pieces = path.split(/\{([^{}]+)\}/);
    const pattern = pieces.map((piece, index) => {
      const variable = index % 2 === 1 && variables[piece];
      if (!variable) return spellings(piece);
      const listed = variable.values?.map(spellings) ?? [anyValue(variable)];
      return `(${[...listed, spellings(`{${piece}}`)].join('|')})`;
    });
    const match = new RegExp(`${pattern.join('')}$`).exec(text);
    if (!match) return [];
    match.slice(1).forEach((value, index) => values.set(pieces[index * 2 + 1] as string, value));
    return [{ head: text.slice(0, match.index), values }];
  });
  return endings.sort((one, other) => one.head.length - other.head.length)[0];
}

/** A pattern for text, with and without its escapes. */
export function spellings(text: string): string {
  const forms = new Set([text, text.replace(/[^!-~]/gu, (sign) => encodeURIComponent(sign))]);
  return `(?:${[...forms].map((form) => form.replace(/[^\w/%-]/g, '\\$&')).join('|')})`;
}

/** A path with its variables filled in, from `values` where it allows them. */
export function fillPath(
  { path, variables = {} }: ServerPath,
  values?: ReadonlyMap<string, string>,
): string {
  return path.replace(/\{([^{}]+)\}/g, (whole, name: string) => {
    const [variable, value] = [variables[name], values?.get(name)];
    if (!variable || !Object.hasOwn(variables, name)) return whole;
    return value !== undefined && (variable.values?.includes(value) ?? true)
      ? value
      : encodeURIComponent(variable.default);
  });
}
