import { copyFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { install, mustRun, scratchFolder, startCommand, writeFiles } from '@gen/harness';
import { afterAll } from 'vitest';
import { describeClients } from './clients.ts';
import { FIXTURES } from './programs.ts';

const installed = await install('@nestjs/swagger', '12.1.3', {
  '@nestjs/common': '12.7.2',
  '@nestjs/core': '12.7.0',
  '@nestjs/platform-express': '12.6.3',
  '@types/multer': '2.3.0',
  'class-transformer': '0.5.1',
  'class-validator': '0.15.1',
  'reflect-metadata': '0.2.2',
  rxjs: '7.8.2',
});
const folder = scratchFolder('peers/nest-swagger/app');
symlinkSync(join(installed, '../..'), join(folder, 'node_modules'), 'junction');
writeFiles(folder, { 'package.json': '{ "type": "module" }' });
for (const file of ['main.ts', 'tsconfig.json'])
  copyFileSync(join(FIXTURES, 'nest-swagger', file), join(folder, file));
await mustRun('tsc', [], folder);
const server = await startCommand('node main.js', folder);
afterAll(() => server.stop());

describeClients('nest-swagger', server.url, '/docs-json');
