import react from '@vitejs/plugin-react';
import { msw } from 'msw/vite';
import { defineConfig } from 'vite';

export default defineConfig(({ mode }) => ({
  plugins: [react(), mode === 'mock' && msw({ mode: 'worker-only' })],
  server: {
    host: '127.0.0.1',
    port: Number(process.env.PORT ?? 4400),
    proxy: mode === 'mock' ? {} : { '/api': process.env.LOGBOOK_URL ?? 'http://127.0.0.1:3000' },
  },
  test: { environment: 'jsdom', testTimeout: 60_000 },
}));
