import type { Feature } from '../server/feature.ts';
import { extraRoute, ok } from './feature.ts';

export interface HealthOptions {
  /** The default is `/health`. */
  readonly path?: string;
  /** Makes the answer a 503 by giving `false` or by throwing. */
  readonly check?: () => unknown;
}

export function health({ path = '/health', check }: HealthOptions = {}): Feature {
  return extraRoute(path, async () => {
    const isWell = await Promise.resolve()
      .then(check)
      .then(
        (verdict) => verdict !== false,
        () => false,
      );
    const reply = ok('application/json', JSON.stringify({ status: isWell ? 'ok' : 'failing' }));
    return isWell ? reply : { ...reply, status: 503 };
  });
}
