/**
 * What a platform can't keep, each with the reason. One that passes after all fails the suite,
 * unless it is skipped because it would only wait for its timeout.
 */
export const EXCEPTIONS = [
  {
    servers: ['hono', 'hono-4', 'hono-oldest'],
    names: ['a dot segment is no route'],
    reason: '@hono/node-server resolves dot segments before the app sees the request',
  },
  {
    servers: ['nest-express-oldest', 'nest-fastify-oldest', 'koa-oldest'],
    names: ['QUERY', 'QUERY with a body'],
    reason: "Node 20.19.0's HTTP parser does not know this method",
  },
  {
    servers: ['workerd'],
    names: ['a Blob has its length'],
    reason: 'workerd sends every stream in chunks',
  },
  {
    servers: ['workerd'],
    names: [
      'a spooled file is removed after the response',
      'a spooled file is removed when the client leaves',
    ],
    reason: 'there is no disk, so uploads stay in memory',
    isSkipped: true,
  },
  {
    servers: ['workerd'],
    names: [
      'a silent stream sends its head, and learns that its client has left',
      'the signal aborts when the client leaves',
    ],
    reason: 'workerd drops a request that waits on no input or output, and aborts no signal for it',
    isSkipped: true,
  },
  {
    servers: ['workerd'],
    names: ['a client that sends all before it reads gets an early refusal'],
    reason: 'workerd reads no more of a request once the response is sent',
    isSkipped: true,
  },
  {
    servers: ['go'],
    names: ['an unknown path with a bad escape', 'a bad escape', 'before a bad escape'],
    reason: 'net/http answers a bad escape in a path with a plain 400, before any handler runs',
  },
  {
    servers: ['go'],
    names: [
      '?integer=9007199254740993 is refused',
      'a bad int64',
      'an int64 is a number',
      'past 2^53 it is refused',
      'another integer is still not rounded',
    ],
    reason: 'every integer has 64 bits, so one past 2^53 is taken exactly',
  },
];
