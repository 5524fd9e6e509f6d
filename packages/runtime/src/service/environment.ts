/** A default gives its variable a type. One that has none is text, and must be set. */
export type Defaults = Readonly<Record<string, string | number | boolean | undefined>>;

/** Node's environment, or a worker's bindings. */
export type Source = Readonly<Record<string, string | undefined>>;

/** Each variable is read when it is used, so a test or a mock needs only those that it reaches. */
export function environment<Env>(source: Source, defaults: Defaults): Env {
  const getters = Object.keys(defaults).map((name) => [
    name,
    { get: () => read(name, source[name] ?? '', defaults[name]), enumerable: true },
  ]);
  return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap) as Env;
}

/** Throws an error that names each variable that is missing or wrong, and shows no value. */
export function checkEnv(env: object): void {
  const faults = Object.keys(env).flatMap((name) => {
    try {
      Reflect.get(env, name);
      return [];
    } catch (error) {
      return (error as Error).message;
    }
  });
  if (faults.length > 0) throw new Error(faults.join('\n'));
}

function read(name: string, text: string, fallback: Defaults[string]): Defaults[string] {
  const fault = (words: string): Error => new Error(`The environment variable ${name} ${words}.`);
  if (text === '' && fallback === undefined) throw fault('is not set');
  if (text === '') return fallback;
  if (typeof fallback === 'number' && !/^-?\d+(\.\d+)?$/.test(text))
    throw fault('must be a number');
  if (typeof fallback === 'boolean' && !/^(true|false)$/.test(text))
    throw fault('must be true or false');
  return typeof fallback === 'number'
    ? Number(text)
    : typeof fallback === 'boolean'
      ? text === 'true'
      : text;
}
