import { join } from 'node:path';

/** A small API for trying what a generated project does as a service. Generate it with `--layout=hexagonal`. */
export const SERVICE_SPEC: string = join(import.meta.dirname, '../service.yaml');

const BODIES = {
  createAccount: `if (input.body.name === 'fail') throw new Error(\`Not \${JSON.stringify(input.body.logins)}\`);
      return { headers: { Location: '/accounts/1' }, body: { name: input.body.name } };`,
  wait: `console.log('Waiting');
      return new Promise((resolve) => setTimeout(resolve, input.ms, input.ms));`,
  follow: `return (async function* () {
        for (;;) yield await new Promise<number>((resolve) => setTimeout(resolve, 20, 1));
      })();`,
};

/** Writes the operations of `src/domain/accounts.ts`, which is the same on every framework. */
export function implementAccounts(stubs: string): string {
  return Object.entries(BODIES).reduce(
    (source, [name, body]) =>
      source.replace(
        new RegExp(`async ${name}\\((\\w*)\\) {\\s*return [^;]*;`),
        (_, input: string) => `async ${name}(${input}) {\n${body}`,
      ),
    stubs.replace(/^import { NotImplementedError }.*\n/m, ''),
  );
}
