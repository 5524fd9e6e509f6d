import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { cleanup, configure, fireEvent, render, screen } from '@testing-library/react';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { createHandlers } from './generated/msw/index.js';
import { sampleEntry } from './generated/testing/index.js';
import { Viewer } from './viewer.js';

const { handlers, on } = createHandlers({ requireCredentials: true });
// With no news, the list is loaded only when a test makes it so.
const noNews = on.followEntries({ status: 404, body: { title: 'Not Found', status: 404 } });
const server = setupServer(noNews, ...handlers);
const entry = (message) => sampleEntry({ id: crypto.randomUUID(), message });

beforeAll(() => {
  configure({ asyncUtilTimeout: 20_000 });
  // jsdom lays nothing out.
  vi.stubGlobal(
    'IntersectionObserver',
    class {
      observe() {}
      disconnect() {}
    },
  );
  server.listen({ onUnhandledFrame: 'error' });
});
afterEach(() => {
  cleanup();
  server.resetHandlers();
});
afterAll(() => server.close());

function show() {
  const queries = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  render(
    <QueryClientProvider client={queries}>
      <Viewer />
    </QueryClientProvider>,
  );
}
const press = async (name) => fireEvent.click(await screen.findByRole('button', { name }));
const fill = (label, value) =>
  fireEvent.change(screen.getByLabelText(label), { target: { value } });

test('adds older entries below, until there are no more', async () => {
  const next = `1_${crypto.randomUUID()}`;
  server.use(
    on.listEntries(({ query }) => ({
      status: 200,
      body: query.cursor === next ? { entries: [entry('Old')] } : { entries: [entry('New')], next },
    })),
  );
  show();
  await press('Older entries');
  await screen.findByText('There are no older entries.');

  expect(screen.getAllByRole('button', { pressed: false }).map((one) => one.textContent)).toEqual([
    'New',
    'Old',
  ]);
});

test('asks the server for what the filters say', async () => {
  server.use(
    on.listEntries(({ query }) => ({
      status: 200,
      body: { entries: [entry(`${query.severity} about ${query.text}`)] },
    })),
  );
  show();
  fill('Text', 'disks');
  fill('Only', 'error');

  expect(await screen.findByText('error about disks')).toBeDefined();
});

test("says why the server has refused, in the server's words", async () => {
  server.use(
    on.listEntries({ status: 200, body: { entries: [entry('Gone')] } }),
    on.getEntry({
      status: 404,
      body: { title: 'Not Found', status: 404, detail: 'It has expired.' },
    }),
  );
  show();
  await press('Gone');

  expect((await screen.findByRole('alert')).textContent).toBe('It has expired.');
});

test('sends no entry that the schema refuses, and lists the one that it has sent', async () => {
  const stored = [];
  server.use(
    on.listEntries(() => ({ status: 200, body: { entries: stored } })),
    on.addEntries(({ body }) => ({
      status: 200,
      body: { stored: stored.push(...body), duplicates: 0 },
    })),
  );
  show();
  const id = crypto.randomUUID();
  fill('API key', 'demo');
  fill('Message', 'Deployed');
  fill('Id', 'seven');
  fill('Time (UTC)', '');
  await press('Store');
  await screen.findByText('This must be a UUID.');
  expect(screen.getByLabelText('Time (UTC)').getAttribute('aria-invalid')).toBe('true');

  fill('Id', id);
  fill('Time (UTC)', '2030-01-02T03:04');
  await press('Store');
  await screen.findByRole('button', { name: 'Deployed' });
  expect(stored).toEqual([
    { id, timestamp: new Date('2030-01-02T03:04Z'), severity: 'info', message: 'Deployed' },
  ]);
});
