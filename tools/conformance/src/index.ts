export { buildClient } from './clients.ts';
export { buildProject, SPEC, type ConformanceProject, type ConformanceServer } from './project.ts';
export { NODE_SERVERS, OLDEST_NODE_SERVERS, type ServerUnderTest } from './servers.ts';
export { STYLE_TABLE } from './style-table.ts';
export { implementAccounts, SERVICE_SPEC } from './service.ts';
export { CHARSETS, FILE_NAMES, LOOSE_SPEC, NOISY_EVENTS } from './loose.ts';
