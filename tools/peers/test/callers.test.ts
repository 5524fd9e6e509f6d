import { NODE_SERVERS } from '@gen/conformance';
import { afterAll, beforeAll, describe } from 'vitest';
import { testCurl } from './callers/curl.ts';
import { startEcho } from './callers/echo.ts';
import { testForms } from './callers/forms.ts';
import { testSwaggerUi } from './callers/swagger-ui.ts';
import { launchChromium } from './chromium.ts';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

describe.each(NODE_SERVERS)('$name', (definition) => {
  let server;
  beforeAll(async () => void (server = await startEcho(definition)));
  afterAll(() => server?.stop());
  const site = () => ({ origin: server.url, browser });

  describe('curl', () => testCurl(site));
  describe('an HTML form', () => testForms(site));
  describe('Swagger UI', () => testSwaggerUi(site));
});
