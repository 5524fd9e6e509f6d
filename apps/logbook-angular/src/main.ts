import { provideHttpClient } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideApi } from './generated/index.js';
import { apiKey } from './upload.js';
import { Viewer } from './viewer.js';

bootstrapApplication(Viewer, {
  providers: [provideHttpClient(), provideApi({ auth: { apiKey } })],
}).catch(console.error);
