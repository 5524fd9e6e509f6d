import { setupWorker } from 'msw/browser';
import { createHandlers } from './generated/msw/index.js';
import { sampleEntry } from './generated/testing/index.js';

const NEWEST = Date.UTC(2030, 0, 1, 12);
const MINUTE = 60_000;

/** Every operation answers with sample data. The list has an answer of its own, so that it never ends. */
export async function startMock(): Promise<void> {
  const { handlers, on } = createHandlers();
  const list = on.listEntries(({ query: { cursor, limit, severity } }) => {
    const start = cursor ? parseInt(cursor) : NEWEST;
    const entries = Array.from({ length: limit }, (_, index) => {
      const time = start - (index + 1) * MINUTE;
      const fixed = { id: crypto.randomUUID(), timestamp: new Date(time) };
      return sampleEntry({ ...fixed, ...(severity && { severity }) }, { seed: time / MINUTE });
    });
    const next = `${start - limit * MINUTE}_${crypto.randomUUID()}`;
    return { status: 200, body: { entries, next } };
  });
  await setupWorker(list, ...handlers).start({ quiet: true });
}
