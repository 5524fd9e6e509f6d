/** Fills in the `{variables}` of a server's URL. */
export function serverUrl(
  template: string,
  defaults: Readonly<Record<string, string>>,
  variables: Readonly<Record<string, string | undefined>>,
): string {
  return template.replace(/\{([^{}]*)\}/g, (whole, name: string) => {
    const source =
      Object.hasOwn(variables, name) && variables[name] !== undefined ? variables : defaults;
    return Object.hasOwn(source, name) ? (source[name] as string) : whole;
  });
}
