import { expect, test } from 'vitest';
import { createApp } from './app.js';

test('answers an unknown path with a problem', async () => {
  const response = await createApp({ features: [] }).request('/no/such/path/in/this/api/at/all');

  expect(response.status).toBe(404);
  expect(response.headers.get('content-type')).toBe('application/problem+json');
});
