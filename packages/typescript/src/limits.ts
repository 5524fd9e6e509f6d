// What a description may ask for, and a platform can't do.
import type { Diagnostic, OperationBase, Place } from '@gen/core';

function warning(place: Place, message: string, hint: string): Diagnostic {
  return { severity: 'warning', code: 'unsupported-on-platform', message, hint, place };
}

/** `outcome` says what becomes of a body that a web `Request` can't have. */
export function bodiesOfGets(operations: readonly OperationBase[], outcome: string): Diagnostic[] {
  return operations.flatMap(({ name, method, body }) =>
    body && (method === 'GET' || method === 'HEAD')
      ? warning(
          body.place,
          `A web request has no body with a ${method}, so that of ${name} ${outcome}.`,
          'Use QUERY or POST, or describe the values as parameters.',
        )
      : [],
  );
}

/** For operations that are called through `fetch` or a browser. */
export function sendingLimits(operations: readonly OperationBase[]): Diagnostic[] {
  return [
    ...bodiesOfGets(operations, "can't be sent"),
    ...operations
      .filter(({ method }) => ['TRACE', 'CONNECT', 'TRACK'].includes(method))
      .map(({ name, method, place }) =>
        warning(
          place,
          `fetch sends no ${method}, so each call of ${name} fails.`,
          'Leave it out with "exclude", or use another method.',
        ),
      ),
  ];
}

/** For operations that are served by `node:http`, which knows a fixed list of methods. */
export function servingLimits(operations: readonly OperationBase[]): Diagnostic[] {
  const { METHODS } = process.getBuiltinModule('node:http');
  return operations
    .filter(({ method }) => method === 'CONNECT' || !METHODS.includes(method))
    .map(({ name, method, place }) =>
      warning(
        place,
        `Node passes no ${method} request to an app, so ${name} is never called there.`,
        'Use a method that HTTP servers accept.',
      ),
    );
}
