import { join } from 'node:path';

export const SPEC = join(import.meta.dirname, 'ferries.yaml');

const north = { region: 'north', major: '1' };
const south = { region: 'south', major: '2' };

/** Each request, with the operation that it is for and what its handler gets. */
export const SERVED = [
  ['GET /north/v1/', 'root', north],
  ['GET /north/v1/ferries', 'listFerries', north],
  ['HEAD /south/v2/ferries', 'listFerries', south],
  ['GET /s%c3%bcd/v1/ferries', 'listFerries', { region: 'süd', major: '1' }],
  ['POST /north/v1/ferries', 'addFerry', undefined],
  ['GET /south/v2/ferries/7', 'getFerry', south, { id: '7' }],
  ['GET /old/ferries/7', 'getOldFerry', undefined, { name: '7' }],
  ['GET /south/v2/maps/east', 'getMap', south, { region: 'east' }],
  ['GET /status', 'status', undefined],
  ['GET /t/a%20b/south/admin/crew', 'listCrew', { tenant: 'a b', region: 'south' }],
  ['GET /ops/admin/logs', 'listLogs', { base: 'https://a.example/ops' }],
  ['GET /beta/ops/admin/logs', 'listLogs', { base: 'https://b.example/beta/ops' }],
];

export const REFUSED = [
  ['GET /west/v1/ferries', 404],
  ['GET /north/v3/ferries', 404],
  ['GET /North/v1/ferries', 404],
  ['GET /n%6Frth/v1/ferries', 404],
  ['GET /ferries', 404],
  ['GET /north/v1/status', 404],
  ['GET /t//south/admin/crew', 404],
  ['GET /t/a/b/south/admin/crew', 404],
  ['GET /t/%zz/south/admin/crew', 400],
  ['POST /south/v1/ferries', 405],
  ['PUT /north/v1/ferries', 405],
];
