import { expect, onTestFinished, test } from 'vitest';
import { createApp } from './app.js';

test('starts, and answers an unknown path with a problem', async () => {
  const app = await createApp({ features: [] });
  onTestFinished(() => app.close());
  await app.listen(0, '127.0.0.1');

  const response = await fetch(`${await app.getUrl()}/no/such/path/in/this/api/at/all`);

  expect(response.status).toBe(404);
  expect(response.headers.get('content-type')).toBe('application/problem+json');
});
