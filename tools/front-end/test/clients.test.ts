import {
  InfiniteQueryObserver,
  MutationObserver,
  QueryClient,
  QueryObserver,
  skipToken,
} from '@tanstack/query-core';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { CLIENTS, connect, itemsOf, resultOf } from './connections.ts';
import { EVERY_OPTION, loaded, SHOP } from './projects.ts';

const SEEN = new Date('2030-01-02T03:04:05.678Z');
const pet = (id, more = {}) => ({ id, name: `Pet ${id}`, ...more });
const byId = (petId) => ({ path: { petId } });

const server = setupServer();
beforeAll(() => server.listen({ onUnhandledFrame: 'error' }));
afterEach(() => server.resetHandlers());
afterAll(() => server.close());

describe.each(CLIENTS)('%s', (target) => {
  let shop, on, api, queries;
  beforeAll(async () => {
    shop = await loaded('clients', target, SHOP, EVERY_OPTION);
  });
  beforeEach(() => {
    const made = shop.createHandlers();
    server.use(...made.handlers);
    on = made.on;
    api = connect(shop);
    queries = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  });

  describe('a function', () => {
    test('gives its URL without a call, and with no credential', () => {
      const signedIn = connect(shop, { baseUrl: '/api/', auth: { token: 'secret' } });

      expect(shop.getPet.url(signedIn, byId(7))).toBe('/api/pets/7');
      expect(shop.listPets.url(api, { query: { since: SEEN } })).toBe(
        'http://shop.test/v1/pets?since=2030-01-02T03%3A04%3A05.678Z',
      );
      expect(shop.addPet.url(api, undefined, { baseUrl: '/other' })).toBe('/other/pets');
    });

    test('refuses an invalid Date where a parameter is all that has one', async () => {
      const request = { ...byId(1), query: { before: new Date(NaN) } };

      await expect(resultOf(shop.deleteCall, api, request)).rejects.toThrow(
        'The Date at query/before is invalid.',
      );
    });

    test('has another name where its own is a reserved word', async () => {
      expect(await resultOf(shop.deleteCall, api, byId(1))).toMatchObject({
        status: 204,
        operation: 'delete',
      });
    });

    test('refuses an invalid Date, which JSON would send as null', async () => {
      await expect(
        resultOf(shop.addPet, api, { body: { name: 'Rex', seen: new Date(NaN) } }),
      ).rejects.toThrow('The Date at body/seen is invalid.');
      await expect(
        resultOf(shop.listPets, api, { query: { since: new Date(NaN) } }),
      ).rejects.toThrow('The Date at query/since is invalid.');
    });

    test.each([
      ['2030-01-02T05:04:05.678901+02:00', SEEN],
      ['2030-01-02 03:04:05.678', SEEN],
      ['2030-01-02T03:04:05,678+0000', SEEN],
      ['2030-01-02', new Date('2030-01-02T00:00:00Z')],
      ['Wed, 02 Jan 2030 03:04:05 GMT', new Date('2030-01-02T03:04:05Z')],
      ['Mon, 01 Jan 0001 00:00:00 GMT', new Date('0001-01-01T00:00:00Z')],
      ['2016-12-31t23:59:60z', new Date('2016-12-31T23:59:59.999Z')],
    ])('reads %s as a Date, and leaves a date as text', async (seen, date) => {
      server.use(on.getPet(() => Response.json(pet(1, { seen, born: '2020-02-29' }))));

      expect((await resultOf(shop.getPet, api, byId(1))).body).toEqual(
        pet(1, { seen: date, born: '2020-02-29' }),
      );
    });

    test.each(['soon', '', '2030-02-30T00:00:00Z', '1', 1700000000, {}])(
      'does not pass "%s" off as a Date',
      async (seen) => {
        server.use(on.getPet(() => Response.json(pet(1, { seen }))));

        await expect(resultOf(shop.getPet, api, byId(1))).rejects.toMatchObject({
          name: 'UndecodableBodyError',
          message: expect.stringContaining('body/seen is no date-time'),
        });
      },
    );
  });

  describe('pages', () => {
    test('follow a cursor past an empty page, also one that comes in a URL, and only on demand', async () => {
      const pages = {
        first: { pets: [pet(1)], nextCursor: 'a b' },
        'a b': { pets: [], nextCursor: 'https://shop.test/v1/pets?cursor=c%2B' },
        'c+': { pets: [pet(2)], nextCursor: null },
      };
      const answer = vi.fn(({ query }) => ({ status: 200, body: pages[query.cursor ?? 'first'] }));
      server.use(on.listPets(answer));

      expect(await Array.fromAsync(shop.listPetsPages(api, { query: { since: SEEN } }))).toEqual(
        Object.values(pages),
      );
      expect(answer.mock.calls.map(([{ query }]) => query.since)).toEqual([SEEN, SEEN, SEEN]);
      await shop.listPetsPages(api).next();
      expect(answer).toHaveBeenCalledTimes(4);
    });

    test('end where a server repeats its cursor', async () => {
      server.use(on.listPets({ status: 200, body: { pets: [pet(1)], nextCursor: 'same' } }));

      expect(await Array.fromAsync(shop.listPetsPages(api))).toHaveLength(2);
    });

    test("count on from the caller's page, until one is empty", async () => {
      server.use(
        on.listOrders(({ query: { page } }) => ({
          status: 200,
          body: page < 4 ? [`on ${page}`] : [],
        })),
      );

      expect(await Array.fromAsync(shop.listOrdersPages(api, { query: { page: 2 } }))).toEqual([
        ['on 2'],
        ['on 3'],
        [],
      ]);
    });

    test('move an offset in the body, as x-pagination says, and stop at the total', async () => {
      const all = ['a', 'b', 'c', 'd', 'e'];
      server.use(
        on.searchOrders(({ body: { from, text } }) => ({
          status: 200,
          body: { found: all.slice(from, from + 2).map((one) => text + one), count: all.length },
        })),
      );
      const pages = await Array.fromAsync(shop.searchOrdersPages(api, { body: { text: '-' } }));

      expect(pages.map(({ found }) => found.join(''))).toEqual(['-a-b', '-c-d', '-e']);
    });
  });

  describe('TanStack Query', () => {
    test("caches a success's body, and null where there is none", async () => {
      server.use(on.getPet(({ path }) => ({ status: 200, body: pet(path.petId, { seen: SEEN }) })));
      await queries.fetchQuery(shop.getPetQueryOptions(api, byId(7)));

      expect(queries.getQueryData(shop.getPetQueryKey(byId(7)))).toEqual(pet(7, { seen: SEEN }));
      expect(await queries.fetchQuery(shop.pingQueryOptions(api))).toBeNull();
    });

    test('fails with a declared status and its body', async () => {
      server.use(on.getPet({ status: 404, body: { reason: 'Sold.' } }));
      const error = await queries
        .fetchQuery(shop.getPetQueryOptions(api, byId(7)))
        .catch((one) => one);

      expect(shop.isStatusError(error, 'getPet')).toBe(true);
      expect(error).toMatchObject({ name: 'StatusError', status: 404, body: { reason: 'Sold.' } });
    });

    test('has keys for the API, a group, an operation and its parameters', () => {
      const later = new Date(SEEN.getTime() + 1);
      const all = {
        one: shop.getPetQueryOptions(api, byId(1)),
        two: shop.getPetQueryOptions(api, byId(2)),
        list: shop.listPetsQueryOptions(api),
        since: shop.listPetsQueryOptions(api, { query: { since: SEEN, cursor: 'a' } }),
        later: shop.listPetsQueryOptions(api, { query: { since: later } }),
        endless: shop.listPetsInfiniteQueryOptions(api),
        endlessSince: shop.listPetsInfiniteQueryOptions(api, { query: { since: SEEN } }),
        orders: shop.listOrdersQueryOptions(api),
        foreign: { queryKey: ['pets'] },
      };
      for (const [name, { queryKey }] of Object.entries(all)) queries.setQueryData(queryKey, name);
      const matches = (queryKey) =>
        queries
          .getQueriesData({ queryKey })
          .map(([, name]) => name)
          .join(' ');

      expect(matches(shop.apiQueryKey())).toBe(
        'one two list since later endless endlessSince orders',
      );
      expect(matches(shop.petsQueryKey())).toBe('one two list since later endless endlessSince');
      expect(matches(shop.listPetsQueryKey())).toBe('list since later endless endlessSince');
      expect(matches(shop.listPetsQueryKey({ query: { since: SEEN } }))).toBe('since endlessSince');
      expect(matches(shop.getPetQueryKey(byId(2)))).toBe('two');
      expect(shop.listPetsQueryKey({ query: { cursor: undefined } })).toEqual(all.list.queryKey);
      expect(shop.getPetQueryKey(byId(2n ** 60n)).at(-1)).toEqual(byId('1152921504606846976'));
    });

    test('cancels the request with its query', async () => {
      const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(() => new Promise(() => {}));
      const pending = queries.fetchQuery(shop.getPetQueryOptions(api, byId(1))).catch(() => {});
      await vi.waitFor(() => expect(fetch).toHaveBeenCalled());
      const [request, init] = fetch.mock.calls[0];
      fetch.mockRestore();
      const { signal } = init ?? request;

      expect(signal.aborted).toBe(false);
      await queries.cancelQueries({ queryKey: shop.petsQueryKey() });
      await pending;
      expect(signal.aborted).toBe(true);
    });

    test('sends what its key says, though the request is changed later', async () => {
      server.use(on.getPet(({ path }) => ({ status: 200, body: pet(path.petId) })));
      const request = byId(1);
      const options = shop.getPetQueryOptions(api, request);
      request.path.petId = 2;

      expect(await queries.fetchQuery(options)).toEqual(pet(1));
    });

    test('waits on skipToken', () => {
      const observer = new QueryObserver(queries, shop.getPetQueryOptions(api, skipToken));
      const stop = observer.subscribe(() => {});

      expect(observer.getCurrentResult()).toMatchObject({ status: 'pending', fetchStatus: 'idle' });
      stop();
    });

    test('scrolls without end, and loads every page again after a mutation', async () => {
      const pets = [pet(1), pet(2)];
      server.use(
        on.listPets(({ query: { cursor = '0' } }) => ({
          status: 200,
          body: {
            pets: [pets[+cursor]],
            ...(+cursor + 1 < pets.length && { nextCursor: `${+cursor + 1}` }),
          },
        })),
        on.addPet(({ body }) => ({
          status: 201,
          body: pets[pets.unshift({ ...body, id: 3 }) && 0],
        })),
      );
      const observer = new InfiniteQueryObserver(queries, shop.listPetsInfiniteQueryOptions(api));
      const shown = () => observer.getCurrentResult().data.pages.map((page) => page.pets[0].id);
      const stop = observer.subscribe(() => {});
      await observer.refetch();

      expect(await observer.fetchNextPage()).toMatchObject({ hasNextPage: false });
      expect(shown()).toEqual([1, 2]);
      const mutation = new MutationObserver(queries, {
        ...shop.addPetMutationOptions(api),
        onSuccess: () => queries.invalidateQueries({ queryKey: shop.listPetsQueryKey() }),
      });
      expect(await mutation.mutate({ body: { name: 'Rex' } })).toEqual({ id: 3, name: 'Rex' });
      expect(shown()).toEqual([3, 1]);
      expect(observer.getCurrentResult().hasNextPage).toBe(true);
      stop();
    });

    test('has a query for a POST with pages, and nothing for a stream', () => {
      expect(Object.keys(shop).filter((name) => /^(searchOrders|followPets).+/.test(name))).toEqual(
        [
          'searchOrdersInfiniteQueryOptions',
          'searchOrdersPages',
          'searchOrdersQueryKey',
          'searchOrdersQueryOptions',
        ],
      );
    });
  });

  describe('MSW', () => {
    test('answers with valid sample data, the same each time', async () => {
      const { status, body } = await resultOf(shop.getPet, api, byId(1));

      expect(status).toBe(200);
      expect(shop.PetSchema['~standard'].validate(body)).toEqual({ value: body });
      expect(body).toMatchObject({ seen: expect.any(Date) });
      expect((await resultOf(shop.getPet, api, byId(1))).body).toEqual(body);
    });

    test('ends a list of samples', async () => {
      const lengths = async (pages) =>
        (await Array.fromAsync(pages)).map((page) => (page.found ?? page).length);

      expect((await lengths(shop.listOrdersPages(api))).slice(1)).toEqual([0]);
      expect((await lengths(shop.searchOrdersPages(api, { body: {} }))).length).toBeLessThan(3);
    });

    test('lets an override answer once, or pass a request on', async () => {
      const gone = { status: 404, body: { reason: 'Sold.' } };
      server.use(
        on.getPet(gone, { once: true }),
        on.getPet(({ path }) => (path.petId === 9 ? gone : undefined)),
      );
      const statuses = [];
      for (const id of [1, 1, 9])
        statuses.push((await resultOf(shop.getPet, api, byId(id))).status);

      expect(statuses).toEqual([404, 200, 404]);
    });

    test('routes as a server does: fixed text first, and only at its own origin', async () => {
      server.use(
        on.getPet({ status: 404, body: { reason: 'Not a pet.' } }),
        on.followPets({ status: 200, body: [pet(1, { seen: SEEN })] }),
        http.get('http://other.test/*', () => HttpResponse.text('other'), { once: true }),
      );
      server.use(on.getPet());

      expect(await itemsOf(shop.followPets(api))).toEqual([pet(1, { seen: SEEN })]);
      expect(await (await fetch('http://other.test/v1/pets/1')).text()).toBe('other');
    });

    test('refuses what the server would', async () => {
      await expect(resultOf(shop.addPet, api, { body: { name: 'x' } })).rejects.toMatchObject({
        status: 400,
        problem: { errors: [{ in: 'body', pointer: '/name' }] },
      });
    });

    test('reports a reply that breaks its schema', async () => {
      const log = vi.spyOn(console, 'error').mockImplementation(() => {});
      server.use(on.getPet({ status: 200, body: { id: 1, name: 'x' } }));

      await expect(resultOf(shop.getPet, api, byId(1))).rejects.toMatchObject({
        status: 500,
        text: expect.stringContaining('body/name must'),
      });
      log.mockRestore();
    });

    test('takes a baseUrl, asks for credentials if told to, and decodes an upload', async () => {
      const baseUrl = 'http://other.test:8080/shop';
      const answer = vi.fn(() => ({ status: 204 }));
      server.use(shop.createHandlers({ baseUrl, requireCredentials: true }).on.setPhoto(answer));
      const request = {
        ...byId(1),
        cookies: { theme: 'a b' },
        body: { file: new File(['img'], 'a.png') },
      };

      await expect(
        resultOf(shop.setPhoto, connect(shop, { baseUrl }), request),
      ).rejects.toMatchObject({ status: 401 });
      await resultOf(shop.setPhoto, connect(shop, { baseUrl, auth: { token: 't' } }), request);
      const [{ body, cookies }] = answer.mock.calls[0];
      expect([body.file.name, await body.file.text(), cookies]).toEqual([
        'a.png',
        'img',
        { theme: 'a b' },
      ]);
    });
  });

  describe('a refresh after a 401', () => {
    let token, sent;
    const signedIn = (refresh, options) =>
      connect(shop, { auth: { token: () => token }, refresh: shop.refreshOn401(refresh, options) });
    const renew = () => vi.fn(async () => void (token = await Promise.resolve('new')));
    const expired = { status: 401, body: { reason: 'Expired.' } };
    beforeEach(() => {
      [token, sent] = ['old', []];
      const isSignedIn = ({ request }) =>
        sent.push(request.headers.get('authorization')) && sent.at(-1) === 'Bearer new';
      server.use(
        on.getPet((_, info) => (isSignedIn(info) ? undefined : expired)),
        on.addPet(({ body }, info) =>
          isSignedIn(info)
            ? { status: 201, body: { ...body, id: 1 } }
            : new Response(null, { status: 401 }),
        ),
      );
    });

    test('is shared, and each call is repeated with its body, declared 401 or not', async () => {
      const refresh = renew();
      const session = signedIn(refresh);
      const results = await Promise.all([
        resultOf(shop.getPet, session, byId(1)),
        resultOf(shop.getPet, session, byId(2)),
        resultOf(shop.addPet, session, { body: { name: 'Rex' } }),
      ]);

      expect(results).toMatchObject([{ status: 200 }, { status: 200 }, { body: { name: 'Rex' } }]);
      expect(refresh).toHaveBeenCalledTimes(1);
      expect(sent).toHaveLength(6);
    });

    test('is not made again for a 401 that comes late', async () => {
      const gate = Promise.withResolvers();
      server.use(
        on.listOrders(() => gate.promise.then(() => new Response(null, { status: 401 })), {
          once: true,
        }),
      );
      const refresh = renew();
      const session = signedIn(refresh);
      const slow = resultOf(shop.listOrders, session);
      await resultOf(shop.getPet, session, byId(1));
      gate.resolve();

      expect((await slow).status).toBe(200);
      expect(refresh).toHaveBeenCalledTimes(1);
    });

    test('repeats a call only once, and is made anew for a later one', async () => {
      const refresh = vi.fn();
      const session = signedIn(refresh);

      for (const count of [1, 2]) {
        expect(await resultOf(shop.getPet, session, byId(1))).toMatchObject(expired);
        expect([refresh.mock.calls.length, sent.length]).toEqual([count, count * 2]);
      }
    });

    test('lets the 401 stand on false, or after its time, and passes its own error on', async () => {
      const never = () => new Promise(() => {});

      expect(
        await resultOf(
          shop.getPet,
          signedIn(() => false),
          byId(1),
        ),
      ).toMatchObject(expired);
      expect(await resultOf(shop.getPet, signedIn(never, { timeout: 1 }), byId(1))).toMatchObject(
        expired,
      );
      const failure = new Error('Signed out.');
      await expect(
        resultOf(
          shop.getPet,
          signedIn(() => Promise.reject(failure)),
          byId(1),
        ),
      ).rejects.toBe(failure);
      expect(sent).toHaveLength(3);
    });

    test('is not for an operation that needs no credential, or that is excepted', async () => {
      server.use(on.ping(expired));
      const refresh = renew();
      const session = signedIn(refresh, { except: ['getPet'] });

      expect(await resultOf(shop.ping, session)).toMatchObject(expired);
      expect(await resultOf(shop.getPet, session, byId(1))).toMatchObject(expired);
      expect(refresh).not.toHaveBeenCalled();
    });
  });

  if (target === 'fetch:client')
    test('the logger shows bodies only if asked, and without their secrets', async () => {
      const entries = [];
      const log = (entry) => entries.push([entry.requestBody, entry.responseBody]);
      const logging = (bodies) => ({ middleware: [shop.logger({ log, bodies })] });
      const owners = [{ email: 'a@b.test', pin: '1234' }];
      server.use(on.addPet(({ body }) => ({ status: 201, body: { ...body, id: 1 } })));

      await shop.addPet(logging(false), { body: { name: 'Rex' } });
      const { body } = await shop.addPet(logging(true), {
        body: { name: 'Rex', chip: 'c', seen: SEEN, owners },
      });
      await shop.setPhoto(logging(true), {
        ...byId(1),
        body: { file: new File([], 'a'), pin: '1' },
      });
      await itemsOf(shop.followPets(logging(true)));
      await shop.addPet(logging(true), { body: { name: 'x' } }).catch(() => {});

      const shown = {
        name: 'Rex',
        seen: SEEN.toJSON(),
        owners: [{ email: 'a@b.test', pin: '[masked]' }],
      };
      expect(body.owners).toEqual(owners);
      expect(entries).toEqual([
        [undefined, undefined],
        [
          { ...shown, chip: '[masked]' },
          { ...shown, id: 1 },
        ],
        [{ file: '[bytes]', pin: '[masked]' }, undefined],
        [undefined, '[bytes]'],
        [{ name: 'x' }, '[undescribed]'],
      ]);
    });
});
