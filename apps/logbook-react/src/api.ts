import type { ClientConfig } from './generated/index.js';

/** The description's server is `/api`, which is on the page's own origin. */
export const api: ClientConfig = { baseUrl: `${location.origin}/api`, timeout: 10_000 };
