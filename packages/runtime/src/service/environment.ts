/** A default gives its variable a type. One that has none is text, and must be set. */
export type Defaults = Readonly<Record<string, string | number | boolean | undefined>>;

const { process } = globalThis as {
  process?: { env: Record<string, string | undefined>; loadEnvFile?: () => void };
};

/** Adds what `.env` has, and the environment does not. */
export function loadEnvFile(): void {
  try {
    process?.loadEnvFile?.();
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'ENOENT') throw error;
  }
}

/** Each variable is read when it is used, so a test or a mock needs only those that it reaches. */
export function environment<Env>(defaults: Defaults): Env {
  const getters = Object.keys(defaults).map((name) => [
    name,
    { get: () => read(name, defaults[name]), enumerable: true },
  ]);
  return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap) as Env;
}

/** A sentence for each variable that is missing or wrong. None shows a value. */
export function faultsOf(env: object): string[] {
  return Object.keys(env).flatMap((name) => {
    try {
      Reflect.get(env, name);
      return [];
    } catch (error) {
      return (error as Error).message;
    }
  });
}

function read(name: string, fallback: Defaults[string]): Defaults[string] {
  const text = process?.env[name] ?? '';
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
