import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import '../../logbook/viewer.css';
import './viewer.css';
import { Viewer } from './viewer.js';

if (import.meta.env.MODE === 'mock') await (await import('./mock.js')).startMock();

const queries = new QueryClient({ defaultOptions: { queries: { retry: 1 } } });

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <Viewer />
    </QueryClientProvider>
  </StrictMode>,
);
