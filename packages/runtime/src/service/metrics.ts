import type { Feature } from '../server/feature.ts';
import { extraRoute, ok } from './feature.ts';

interface Histogram {
  observe(labels: Record<string, string | number>, value: number): void;
}

/** The little of `prom-client` that is used, so that this folder needs no types of Node's. */
export interface Prometheus {
  readonly register: {
    readonly contentType: string;
    metrics(): Promise<string>;
    getSingleMetric(name: string): unknown;
  };
  readonly Histogram: new (config: {
    name: string;
    help: string;
    labelNames: string[];
  }) => Histogram;
  collectDefaultMetrics(): void;
}

const DURATION = 'http_request_duration_seconds';

/** Serves the default registry, so your own metrics are there too. Labels never hold a path, of which there is no end. */
export function metrics(
  prometheus: Prometheus,
  { path = '/metrics' }: { readonly path?: string } = {},
): Feature {
  const { register } = prometheus;
  if (!register.getSingleMetric('process_cpu_seconds_total')) prometheus.collectDefaultMetrics();
  const duration =
    (register.getSingleMetric(DURATION) as Histogram | undefined) ??
    new prometheus.Histogram({
      name: DURATION,
      help: 'How long requests take.',
      labelNames: ['operation', 'method', 'status'],
    });
  return {
    ...extraRoute(path, async () => ok(register.contentType, await register.metrics())),
    end({ operation, startedAt }, status) {
      const labels = {
        operation: operation?.name ?? 'none',
        method: operation?.method ?? 'none',
        status,
      };
      duration.observe(labels, (performance.now() - startedAt) / 1000);
    },
  };
}
