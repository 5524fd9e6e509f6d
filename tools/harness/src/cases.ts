import { send, type HttpRequest } from './http.ts';

/** One entry of a case's `NAME.json`: a request, and the status that a mock must answer it with. */
export interface CaseExchange extends HttpRequest {
  readonly why: string;
  readonly status: number;
}

/** Sends each request, and describes those that got another status. */
export async function replay(
  origin: string,
  exchanges: readonly CaseExchange[],
): Promise<string[]> {
  const faults: string[] = [];
  for (const exchange of exchanges) {
    const { why, method = 'GET', path, status } = exchange;
    const response = await send(origin, exchange);
    if (response.status !== status)
      faults.push(
        `${method} ${path} (${why}): expected ${status}, got ${response.status} ${response.text}`,
      );
  }
  return faults;
}
