// The failures that are no fault of a server's. Each is told by what the request held, so that the same
// answer to a sound request still fails. A `rare` one need not come up in a short run.

const partsOf = ({ body }) =>
  [...body.matchAll(/^Content-Disposition: form-data; name="(.*?)"(; filename)?/gm)].map(
    ([, name, isFile]) => ({ name, isFile }),
  );
const cookieOf = ({ headers }, name) =>
  new RegExp(`(?:^|; )${name}=([^;]*)`).exec(headers.cookie ?? '')?.[1] ?? '';
const rgbOf = (request) =>
  request.headers.rgb ??
  (cookieOf(request, 'rgb') ||
    (new URLSearchParams(request.query).get('rgb') ?? request.path.split('/').at(-1)));
const depthOf = (value) =>
  value instanceof Object ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
const receivedBy = ({ answer }) => JSON.parse(answer).received;

function isEscaped(text) {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** Requests that it calls valid. Each of the refusal's errors must be one of these. */
const REFUSALS = [
  {
    reason:
      'It packs an exploded object into one cookie, `rgb=R=1,G=2`, where each key is a cookie.',
    applies: ({ operation }, { pointer, message }) =>
      /^cookie\w+Exploded$/.test(operation) && `${pointer} ${message}` === '/rgb must be an object',
  },
  {
    reason:
      'It sends only the keys of an object that is delimited by spaces or pipes: `rgb=R&rgb=G`.',
    applies: ({ operation, query }, { pointer }) =>
      /^query(Space|Pipe)$/.test(operation) &&
      pointer.startsWith('/rgb') &&
      new URLSearchParams(query).getAll('rgb').includes('R'),
  },
  {
    reason:
      'It adds keys to an object, and leaves the separators in them and their values unescaped.',
    rare: true,
    applies: (request, { pointer }) =>
      request.path.includes('/styles/') &&
      pointer.startsWith('/rgb') &&
      !/^(;rgb=)?([.,;| ]?[RGB][,=| ]-?\d+)+$/.test(rgbOf(request)),
  },
  {
    reason: 'It does not percent-encode a cookie in the style `form`.',
    rare: true,
    applies: (request, { pointer, message }) =>
      /^cookieForm/.test(request.operation) &&
      message.includes('percent-encoded') &&
      !isEscaped(cookieOf(request, pointer.split('/')[1])),
  },
  {
    reason:
      'It sends an empty object in a `deepObject` as empty text. OpenAPI has no spelling for one.',
    applies: ({ query }, { pointer }) =>
      pointer === '/filter/size' && new URLSearchParams(query).get('filter[size]') === '',
  },
  {
    reason: 'A streamed upload needs its fields before its files, which a description can not say.',
    applies: (request, { pointer }) => {
      const parts = partsOf(request);
      const late = parts.slice(parts.findIndex(({ isFile }) => isFile));
      return (
        request.operation === 'uploadStreamed' &&
        late.some(({ name, isFile }) => !isFile && pointer === `/${name}`)
      );
    },
  },
  {
    reason: "It may lose a required key when it spreads an object over a form's other keys.",
    rare: true,
    applies: ({ body }, { pointer, message }) =>
      `${pointer} ${message}` === '/color/R is required' && !/(^|&)(R|color)[=%]|name="/.test(body),
  },
  {
    reason: 'The servers are set up to refuse JSON that is nested deeper than 16.',
    rare: true,
    applies: ({ body }, { message }) =>
      message.includes('the limit nesting') && depthOf(JSON.parse(body)) > 16,
  },
].map((one) => ({ ...one, failure: 'RejectedPositiveData' }));

/** Requests that it calls invalid. Each thing that it says it broke must be one of these. */
const ACCEPTANCES = [
  {
    reason: 'On the wire, one value is a list of one, and a number or a `null` is a string too.',
    applies: (_, breach) =>
      /`colors` in path - incorrect type|`type` at \S*\/properties\/(colors|tags)\b|in body - (tags|extras): Incorrect type/.test(
        breach,
      ),
  },
  {
    reason: 'On the wire, every value in a map of strings is a string.',
    rare: true,
    applies: (_, breach) => breach.endsWith('`additionalProperties` at /properties/filter'),
  },
  {
    reason: 'In the exploded style `label`, the point of `B=1.5` ends an integer.',
    rare: true,
    applies: ({ operation, path }, breach) =>
      operation === 'pathLabelExploded' &&
      breach.includes('(was integer, became number)') &&
      /\.[RGB]=-?\d+\.\d/.test(path),
  },
  {
    reason: 'On the wire, one integer is a list of one.',
    applies: (request, breach) =>
      /^in body - (codes|sizes): Incorrect type/.test(breach) &&
      /codes=0(&|$)|name="sizes"\r\n\r\n0\r\n/.test(request.body),
  },
  {
    reason: 'An exploded object without its own keys leaves no trace of itself on the wire.',
    rare: true,
    applies: (request, breach) =>
      /violates `required` at \S*\/properties\/color\b/.test(breach) &&
      !/(^|&)([RGB]|color)=/.test(request.body) &&
      receivedBy(request).body.color === undefined,
  },
].map((one) => ({ ...one, failure: 'AcceptedNegativeData' }));

const OTHERS = [
  ...['UndefinedStatusCode', 'AcceptedNegativeData', 'RejectedPositiveData'].map((failure) => ({
    reason:
      "Node's HTTP server refuses a request whose head is over 16 KiB, before an app sees it.",
    failure,
    rare: true,
    applies: ({ status, path, query, headers }) =>
      status === 431 && JSON.stringify([path, query, headers]).length > 16_000,
  })),
  {
    reason: 'It does not read `additionalOperations`, where PURGE is.',
    failure: 'AllowHeaderMismatch',
    applies: ({ path, message }) =>
      path.endsWith('/routes/methods/any') && /advertised: PURGE$/m.test(message),
  },
  {
    reason: '`/routes/0:start` is an address of `/routes/{id}` too, which takes DELETE and GET.',
    failure: 'AllowHeaderMismatch',
    applies: ({ path, message }) =>
      /\/routes\/[^/]+:(start|stop)$/.test(path) && /advertised: DELETE, GET$/m.test(message),
  },
];

export const EXCEPTIONS = [...REFUSALS, ...ACCEPTANCES, ...OTHERS];

/** For each complaint in a failure, the exception that covers it, or `undefined`. */
export function exceptionsFor(request) {
  return complaintsOf(request).map((complaint) =>
    EXCEPTIONS.find(
      ({ failure, applies }) => failure === request.failure && applies(request, complaint),
    ),
  );
}

function complaintsOf({ failure, message, answer }) {
  if (failure !== 'RejectedPositiveData') {
    const [first, ...listed] = message.split('Invalid component: ').at(-1).split('\n  - ');
    return listed.length > 0 ? listed : [first];
  }
  const { errors = [], detail = '' } = JSON.parse(answer || '{}');
  return errors.length > 0 ? errors : [{ pointer: '', message: detail }];
}
