import { existsSync } from 'node:fs';
import { readEnv } from './generated/env.js';

if (existsSync('.env')) process.loadEnvFile();

export const env = readEnv(process.env);
