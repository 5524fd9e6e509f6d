import { latestItems } from '../body/reader.ts';
import { parseCookies, parsePairs } from '../decode/pairs.ts';
import { unescapeForm, unescapePercent, type Unescape } from '../decode/text.ts';
import { isOpaque } from '../masking.ts';
import type { Parameter } from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import { extractCredential } from './credentials.ts';
import { Eraser } from './eraser.ts';
import type { Exchange } from './exchange.ts';
import { CREDENTIAL_HEADERS, isSecret, Marks, type Place } from './marks.ts';
import type { IncomingRequest } from './message.ts';
import { receivedValue } from './parameters.ts';

/** Takes a request's secrets out of any text. */
export function eraserFor(
  request: IncomingRequest,
  exchange: Exchange | undefined,
  marks: Marks = exchange?.marks ?? new Marks({}, new SchemaGraph({})),
): Eraser {
  const eraser = new Eraser(headerSecrets(request, marks));
  if (exchange) for (const secret of exchangeSecrets(exchange, marks)) eraser.add(secret);
  return eraser;
}

function* headerSecrets(request: IncomingRequest, marks: Marks): Generator<string> {
  for (const name of marks.credentialNames('header')) {
    const value = request.header(name.toLowerCase()) ?? '';
    if (!CREDENTIAL_HEADERS.includes(name)) {
      yield value;
      continue;
    }
    // The scheme's word is no secret, and Base64 is often repeated without its padding.
    const token = value.slice(value.indexOf(' ') + 1).trim();
    yield* [token, token.slice(0, -2) + token.slice(-2).replace(/=+$/, '')];
    const login = extractCredential({ type: 'http', scheme: 'basic' }, {
      header: () => value,
    } as never);
    if (typeof login === 'object') yield* Object.values(login) as string[];
  }
  for (const values of parseCookies(request.header('cookie')).values())
    yield* spellingsOf(values, unescapePercent);
}

function* exchangeSecrets(exchange: Exchange, marks: Marks): Generator<string> {
  const { operation, received, querystring } = exchange;
  const query = parsePairs(querystring.split('&'), unescapeForm);
  for (const name of marks.credentialNames('query'))
    yield* spellingsOf(query.get(name) ?? [], unescapeForm);

  /** An authenticator fails before the parameters are decoded, and then any part of one may be its secret. */
  const sent = ({ name, in: location }: Parameter): string[] =>
    location === 'query' || location === 'querystring'
      ? spellingsOf(query.get(name) ?? [querystring, ...query.values()].flat(), unescapeForm)
      : spellingsOf(
          [
            (location === 'path' ? exchange.path.get(name) : exchange.header(name.toLowerCase())) ??
              '',
          ],
          unescapePercent,
        );
  for (const parameter of operation.parameters ?? []) {
    const isCredential = marks.isCredential(parameter);
    if (!isCredential && !marks.holdsSecret(parameter.schema)) continue;
    const value = receivedValue(parameter, received);
    yield* secretsIn(value, isCredential ? ALL : marks.placeOf([parameter.schema]), marks);
    if (!exchange.hasCalled && !isCredential) yield* sent(parameter);
  }

  const { body } = received;
  const contents = operation.body?.content;
  if (Object.values(contents ?? {}).some(({ schema }) => schema && marks.holdsSecret(schema)))
    yield* secretsIn(latestItems.get(body as object) ?? body, marks.placeOfBody(contents), marks);
}

const ALL: Place = [{ writeOnly: true }];

/** Every text and number that is secret, or is inside what is. */
function* secretsIn(root: unknown, rootPlace: Place, marks: Marks): Generator<string> {
  // A handler may have tied what it received into a loop.
  const seen = { secret: new Set<object>(), open: new Set<object>() };
  const pending: [unknown, Place][] = [[root, rootPlace]];
  for (let next; (next = pending.pop());) {
    const [value, place] = next;
    const isHidden = isSecret(place);
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') {
      if (isHidden) yield String(value);
      continue;
    }
    if (typeof value !== 'object' || value === null || place.length === 0) continue;
    const visited = isHidden ? seen.secret : seen.open;
    if (isOpaque(value) || visited.has(value)) continue;
    visited.add(value);
    if (Array.isArray(value)) {
      const placeAt = isHidden ? () => ALL : marks.items(place);
      value.forEach((item, index) => pending.push([item, placeAt(index)]));
    } else {
      for (const [key, child] of Object.entries(value))
        pending.push([child, isHidden ? ALL : marks.property(place, key)]);
    }
  }
}

/** As they were sent, and as they are read. */
function spellingsOf(values: readonly string[], unescape: Unescape): string[] {
  return values.flatMap((value) => {
    try {
      return [value, unescape(value)];
    } catch {
      return [value];
    }
  });
}
