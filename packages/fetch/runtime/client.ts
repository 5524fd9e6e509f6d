import type { Arguments, ClientDefinition, ClientOperation } from '@gen/runtime/client/operation';
import { bodyOf, type AnyResult, type SuccessBody } from '@gen/runtime/client/result';
import { call, type CallOptions, type TransportOptions } from '@gen/runtime/client/transport';

export type Operations<Client> = Record<keyof Client, ClientOperation>;

/** Makes a method of each operation. */
export function connect<Client>(
  operations: Operations<Client>,
  config: TransportOptions & { auth?: object | undefined },
  definition: ClientDefinition = {},
): Client {
  return Object.fromEntries(
    Object.entries<ClientOperation>(operations).map(([name, operation]) => [
      name,
      (request?: Arguments, options?: CallOptions) =>
        call(definition, config, operation, request, options),
    ]),
  ) as Client;
}

/** The body of a call that succeeds. It throws a `StatusError` for any other declared status. */
export async function unwrap<Result extends AnyResult>(
  result: Result | PromiseLike<Result>,
): Promise<SuccessBody<Result>> {
  return bodyOf<Result>(await result);
}
