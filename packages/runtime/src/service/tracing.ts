import {
  context,
  propagation,
  SpanKind,
  SpanStatusCode,
  trace,
  type Context,
} from '@opentelemetry/api';
import type { Feature, Visit } from '../server/feature.ts';

/** A span for each operation that is called, named after it. They go to the SDK that the app has started. */
export function tracing(): Feature {
  const contexts = new WeakMap<Visit, Context>();
  return {
    begin(visit) {
      const { operation, request, prefix } = visit;
      if (!operation) return;
      // An instrumented HTTP server has read the caller's headers already.
      const parent = trace.getActiveSpan()
        ? context.active()
        : propagation.extract(context.active(), request, {
            keys: () => [],
            get: (_, name) => request.header(name),
          });
      const attributes = {
        'http.request.method': request.method,
        'http.route': prefix + operation.path,
      };
      const span = trace
        .getTracer('api')
        .startSpan(operation.name, { kind: SpanKind.SERVER, attributes }, parent);
      contexts.set(visit, trace.setSpan(parent, span));
    },

    wrap: (visit, run) => context.with(contexts.get(visit) ?? context.active(), run),

    end(visit, status) {
      const own = contexts.get(visit);
      const span = own && trace.getSpan(own);
      span?.setAttribute('http.response.status_code', status);
      if (status >= 500) span?.setStatus({ code: SpanStatusCode.ERROR });
      span?.end();
    },
  };
}
