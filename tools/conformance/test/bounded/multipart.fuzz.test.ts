import { test } from 'vitest';
import { buildHost } from '../../src/host.ts';
import { NODE_SERVERS } from '../../src/servers.ts';
import { expectAnyMultipartAnswered } from './multipart.ts';
import { UPLOADS } from './raw.ts';

test.each(NODE_SERVERS)(
  '$name answers any multipart bytes, and keeps its guards',
  async (under) => {
    const host = await buildHost(under, 'multipart-fuzz', { uploads: UPLOADS });

    await expectAnyMultipartAnswered(host, under.name);
  },
);
