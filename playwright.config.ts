import { defineConfig } from '@playwright/test';
import { chromiumArgs, findChromium } from './scripts/browser.js';

export default defineConfig({
  workers: 2,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    // A new window costs more than most tests. Storage, routes and scripts are cleared between them.
    reuseContext: true,
    // It would copy the whole site in every test. offline.spec.ts allows it.
    serviceWorkers: 'block',
    actionTimeout: 45_000,
    viewport: { width: 1280, height: 800 },
    timezoneId: 'Pacific/Kiritimati',
    contextOptions: { reducedMotion: 'reduce' },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: chromiumArgs },
  },
  projects: [
    { name: 'page', testDir: 'e2e', testIgnore: 'conformance.spec.ts' },
    { name: 'conformance', testDir: 'e2e', testMatch: 'conformance.spec.ts' },
  ],
});
