import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { buildProject, NODE_SERVERS, OLDEST_NODE_SERVERS } from '@gen/conformance';

const CHUNK = Buffer.alloc(64 * 1024, 'x');
const CHUNKS_IN_A_GIBIBYTE = 16 * 1024;

const NEWEST_NODE_SERVERS = NODE_SERVERS.map((server) => ({
  ...server,
  name: `${server.name}-newest`,
  node: '26.15.1',
}));

type Transfer = (origin: string, chunks: number) => Promise<void>;

function upload(kind: string): Transfer {
  return async (origin, chunks) => {
    function* body(): Generator<string | Buffer> {
      yield '--edge\r\nContent-Disposition: form-data; name="force"\r\n\r\ntrue\r\n';
      yield '--edge\r\nContent-Disposition: form-data; name="file"; filename="large"\r\n\r\n';
      for (let count = 0; count < chunks; count++) yield CHUNK;
      yield '\r\n--edge--\r\n';
    }
    const outgoing = request(`${origin}/exact/uploads/${kind}`, {
      method: 'POST',
      headers: { 'content-type': 'multipart/form-data; boundary=edge' },
    });
    const [[response]] = (await Promise.all([
      once(outgoing, 'response'),
      pipeline(Readable.from(body()), outgoing),
    ])) as [[IncomingMessage], void];
    const answer = (await response.toArray()).join('');
    if (!answer.includes(`"size":${chunks * CHUNK.length}`))
      throw new Error(`The upload did not arrive whole: ${answer}`);
  };
}

const download: Transfer = async (origin, chunks) => {
  const [response] = (await once(
    request(`${origin}/exact/streams/download?chunks=${chunks}`).end(),
    'response',
  )) as [IncomingMessage];
  let size = 0;
  for await (const chunk of response) size += (chunk as Buffer).length;
  if (size !== chunks * CHUNK.length) throw new Error(`The download has ${size} bytes.`);
};

const TRANSFERS = {
  'streamed upload': upload('streamed'),
  'spooled upload': upload('whole'),
  download,
};

function megabytesOf(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  return (
    (Number(
      new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1],
    ) *
      1024) /
    1e6
  );
}

/** Measures the memory that moving 1 GiB adds to a server that has already served a small one. */
export async function benchTransfers(): Promise<void> {
  if (process.platform !== 'linux')
    return console.log('Skipped the transfers: they read memory from /proc.');
  const rows: Record<string, Record<string, number>> = {};
  for (const definition of [...OLDEST_NODE_SERVERS, ...NODE_SERVERS, ...NEWEST_NODE_SERVERS]) {
    const project = await buildProject(definition, 'bench');
    const row: Record<string, number> = (rows[definition.name] = {});
    for (const [name, transfer] of Object.entries(TRANSFERS)) {
      const server = await project.start();
      await transfer(server.url, 2);
      const before = megabytesOf(server.pid, 'VmRSS');
      await transfer(server.url, CHUNKS_IN_A_GIBIBYTE);
      row[name] = Math.round(megabytesOf(server.pid, 'VmHWM') - before);
      while (readdirSync(server.temporary).length > 0)
        await new Promise((resolve) => setTimeout(resolve, 50));
      await server.stop();
    }
  }
  console.log('Peak memory that a transfer of 1 GiB adds, in MB:');
  console.table(rows);
}
