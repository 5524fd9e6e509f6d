// One way to set up and call either client, so that both are held to the same tests.
import '@angular/compiler';
import { provideHttpClient } from '@angular/common/http';
import { DOCUMENT } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { firstValueFrom, isObservable, toArray } from 'rxjs';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

export const CLIENTS = ['fetch:client', 'angular:client'];

/** What a client's functions take first. */
export function connect(client, { refresh, ...config } = {}) {
  if (!client.provideApi) return { ...config, ...(refresh && { middleware: [refresh] }) };
  TestBed.resetTestingModule();
  // Node has no document, and the test bed only looks in it for elements to remove.
  const document = { provide: DOCUMENT, useValue: { querySelectorAll: () => [], cookie: '' } };
  TestBed.configureTestingModule({
    providers: [document, provideHttpClient(), client.provideApi({ ...config, refresh })],
  });
  return TestBed.runInInjectionContext(client.injectApi);
}

export function resultOf(operation, ...args) {
  return operation.result ? firstValueFrom(operation.result(...args)) : operation(...args);
}

/** The items of a stream. */
export async function itemsOf(answer) {
  return isObservable(answer)
    ? firstValueFrom(answer.pipe(toArray()))
    : Array.fromAsync((await answer).body);
}
