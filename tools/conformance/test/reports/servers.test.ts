import { createServer } from 'node:http';
import { replay } from '@gen/harness';
import { createMockServer } from '@gen/mock';
import { describe, expect, onTestFinished, test } from 'vitest';
import { holdNodeServers } from '../hosted.ts';
import { reports, SERVER_REPORTS } from './servers.ts';

holdNodeServers(SERVER_REPORTS);

describe('gen mock', () => {
  test.each(reports)('$name', async ({ spec, exchanges }) => {
    const server = createServer((await createMockServer(spec)).listener);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close().closeAllConnections());

    expect(await replay(`http://127.0.0.1:${server.address().port}`, exchanges)).toEqual([]);
  });
});
