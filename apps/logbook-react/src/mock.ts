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
      const fixed = { id: idAt(time), timestamp: new Date(time) };
      return sampleEntry({ ...fixed, ...(severity && { severity }) }, { seed: time / MINUTE });
    });
    const oldest = start - limit * MINUTE;
    const next = `${oldest}_${idAt(oldest)}`;
    return { status: 200, body: { entries, next } };
  });
  await setupWorker(list, ...handlers).start({ quiet: true });
}

/** An entry keeps its id when the list is read again, and so its row. */
function idAt(time: number): string {
  return `00000000-0000-4000-8000-${time.toString(16).padStart(12, '0')}`;
}
