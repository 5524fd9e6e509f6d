import type { Api, Diagnostic, Place } from '@gen/core';

/** Warns of what `elm/http` can't do. */
export function limitWarnings({ operations, securitySchemes }: Api): Diagnostic[] {
  const warn = (place: Place, message: string, hint: string): Diagnostic => ({
    severity: 'warning',
    code: 'unsupported-in-elm',
    message,
    hint,
    place,
  });
  const cookieHint =
    'The browser sends the cookies that it has. For another origin, set withCredentials in the configuration.';
  const asked = new Set(
    operations.flatMap(({ security }) => security.flat().map(({ scheme }) => scheme)),
  );
  const warnings = [
    ...securitySchemes
      .filter(
        (scheme) => asked.has(scheme.name) && scheme.kind === 'apiKey' && scheme.in === 'cookie',
      )
      .map(({ place }) =>
        warn(place, "Elm can't set a cookie, so this scheme takes no credential.", cookieHint),
      ),
    ...operations.flatMap(({ method, parameters, body, responses, place }) => [
      ...parameters.cookie.map((cookie) =>
        warn(cookie.place, "Elm can't set a cookie, so this parameter is left out.", cookieHint),
      ),
      ...[...(body?.content ?? []), ...responses.flatMap(({ content }) => content)]
        .filter(({ kind }) => kind === 'events')
        .map((content) =>
          warn(
            content.place,
            "elm/http can't stream events, so this body is one String, once it has ended.",
            'Read it with Api.eventData, or give Api.url to an EventSource through a port.',
          ),
        ),
      ...(body?.content ?? [])
        .filter(
          ({ kind, fullMediaType = '' }) =>
            kind === 'multipart' && /; (?!charset=)/.test(fullMediaType),
        )
        .map((content) =>
          warn(
            content.place,
            'elm/http writes the media type of a multipart body, so its parameters are not sent.',
            'Let the server take the body without them.',
          ),
        ),
      ...(body && (method === 'GET' || method === 'HEAD')
        ? [warn(body.place, `A browser drops the body of a ${method}.`, 'Use QUERY or POST.')]
        : []),
      ...(['TRACE', 'CONNECT', 'TRACK'].includes(method)
        ? [
            warn(
              place,
              `A browser sends no ${method}, so this request fails as a BadRequest.`,
              'Call it from a server.',
            ),
          ]
        : []),
    ]),
  ];
  // A component that many operations use is reported once.
  return [...new Map(warnings.map((warning) => [JSON.stringify(warning.place), warning])).values()];
}
