import type { Logbook } from '@gen/logbook';
import type { Context, Env } from 'hono';
import { HttpError, type EntriesHandlers } from '../generated/index.js';

export function entriesHandlers(logbook: Logbook): EntriesHandlers<Context<Env>> {
  return {
    /** Lists entries, the newest first. `GET /entries` */
    async listEntries({ query }) {
      return { status: 200, body: logbook.list(query) };
    },

    /** Stores a batch of entries. `POST /entries` */
    async addEntries({ body }) {
      return { status: 200, body: logbook.add(body) };
    },

    /** Finds one entry. `GET /entries/{id}` */
    async getEntry({ path }) {
      const entry = logbook.get(path.id);
      if (!entry) throw new HttpError(404, 'There is no entry with this id.');
      return { status: 200, body: entry };
    },

    /** Sends each entry as it is stored. `GET /entries/live` */
    async followEntries({ signal }) {
      return { status: 200, body: logbook.follow(signal) };
    },

    /** Stores the lines of a log file. `POST /uploads` */
    async uploadLog({ body }) {
      return { status: 200, body: await logbook.upload(body.file) };
    },
  };
}
