// A fresh Chromium for each run, and the memory of its tab.
import { readFileSync } from 'node:fs';
import { chromium, type Page } from '@playwright/test';
import { chromiumArgs, findChromium } from '../scripts/browser.js';
import { serveSite } from '../scripts/static-site.ts';

export interface Tab {
  page: Page;
  /** The peak of the tab's process, which holds every worker, above the empty page. */
  megabytes(): number;
  choose(files: string[]): Promise<void>;
}

interface Visit {
  /** Without it, the page is ours. */
  site?: string;
  /** Waits until the empty page has settled. */
  ready?: (page: Page) => Promise<void>;
  /** Sees each request, those of workers too. */
  beforeServing?: (url: string) => unknown;
}

const LONGEST_WAIT_MS = 900_000;

function totalMegabytes(processes: number[], field: 'VmRSS' | 'VmHWM'): number {
  const kibibytes = (id: number) => new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'));
  return processes.reduce((sum, id) => sum + (Number(kibibytes(id)?.[1]) * 1024) / 1e6, 0);
}

export async function inTab<Result>(
  { site, ready, beforeServing }: Visit,
  use: (tab: Tab) => Promise<Result>,
): Promise<Result> {
  const server = await serveSite(site);
  server.hooks.beforeServing = beforeServing;
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArgs });
  try {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 800 },
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
    });
    page.setDefaultTimeout(LONGEST_WAIT_MS);
    // tsx wraps named functions in this helper, which goes along when they are sent to the page.
    await page.addInitScript('globalThis.__name = (value) => value');
    await page.goto(`${server.address}#v=1&offline=1`);
    await ready?.(page);
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    const largest = renderers.sort((a, b) => totalMegabytes([b], 'VmRSS') - totalMegabytes([a], 'VmRSS')).slice(0, 1);
    const empty = totalMegabytes(largest, 'VmRSS');
    return await use({
      page,
      megabytes: () => totalMegabytes(largest, 'VmHWM') - empty,
      choose: (files) => page.locator('input[type=file]').first().setInputFiles(files),
    });
  } finally {
    await browser.close();
    server.close();
  }
}
