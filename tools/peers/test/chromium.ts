import { chromium } from 'playwright-core';

/** Headless Chromium, in which no host but loopback resolves. */
export function launchChromium() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}

/** A page of its own. `faults` collects its errors, and every request that would leave loopback. */
export async function newPage(browser) {
  const page = await browser.newPage({ reducedMotion: 'reduce' });
  const faults = [];
  page.on('pageerror', (error) => faults.push(String(error)));
  page.context().on('request', (request) => {
    if (!/^(data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(request.url());
  });
  return { page, faults };
}
