// The page as a user meets it. Every test fails on a console error, and no request leaves loopback.
// WebGL in software is most of a test's cost, so only map.spec.ts and tests marked WITH_MAP have it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { serveSite } from '../scripts/static-site.ts';
import { installProbe } from './map-probe.ts';

export const WITH_MAP = { tag: '@map' };

/** The map's own tests get it as users do. Others get it at half the resolution, painted only when they look. */
const isAboutMap = ({ file } = test.info()) => basename(file) === 'map.spec.ts';
const OFTEN = { intervals: [100] };

/** The page marks a CSV for Excel where it has more than ASCII, and the command never does. */
const withoutMark = (text) => text.replace(/^\ufeff/, '');

class Explorer {
  /** Requests that tried to leave. Each got an empty answer. */
  outside = [];

  constructor(page, address) {
    Object.assign(this, { page, address });
  }

  button = (name) => this.page.getByRole('button', { name, exact: true });
  view = (name) =>
    this.page.getByRole('group', { name: 'View', exact: true }).getByRole('button', { name, exact: true });
  question = (name) => this.page.getByRole('group', { name: 'Question' }).getByRole('button', { name });
  region = (name) => this.page.getByRole('region', { name });
  field = (name) => this.page.getByLabel(name, { exact: typeof name === 'string' });
  rows = (table) => this.page.getByRole('table', { name: table }).locator('tbody tr');
  text = (text) => this.page.getByText(text).filter({ visible: true }).first();

  get slider() {
    return this.page.getByRole('slider', { name: 'Time step' });
  }

  get alert() {
    return this.page.getByRole('alert');
  }

  open(hash = '') {
    return this.page.goto(this.address + hash);
  }

  async settled() {
    await expect(this.page.getByRole('progressbar')).toHaveCount(0);
  }

  /** `files` is a list of paths, or contents by name. */
  async choose(files) {
    const payload = ([name, content]) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
    const input = this.page.locator('input[type=file][multiple]').first();
    await input.setInputFiles(Array.isArray(files) ? files : Object.entries(files).map(payload));
  }

  async load(files, hash = '') {
    await this.open(hash);
    await this.choose(files);
    await expect(this.page.getByRole('heading', { name: 'Files', exact: true })).toBeVisible();
    await this.settled();
  }

  /** The browser's own drag and drop, of files or folders on disk. */
  async drop(paths) {
    await this.button(/^(Choose|Add) files$/).waitFor();
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 900, y: 120, data });
  }

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
    await this.settled();
  }

  async openFiles() {
    await this.settled();
    if (await this.page.getByRole('list', { name: 'Loaded files' }).isHidden())
      await this.page.getByRole('heading', { name: 'Files', exact: true }).click();
  }

  openSettings() {
    return this.page.getByRole('heading', { name: 'Settings' }).click();
  }

  async saved(name, menu) {
    if (menu) await this.field(`More exports of ${menu}`).click();
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(name).click()]);
    return readFileSync(await download.path());
  }

  async download(name, menu) {
    return String(await this.saved(name, menu));
  }

  /** What the page gives as the command for the view that is shown. */
  async command() {
    await this.settled();
    await this.button('Show the command').click();
    const line = await this.region('Command').locator('code').textContent();
    await this.button('Close the panel').click();
    return line;
  }

  /** Node and the browser differ in the last digits of a logarithm, and so of p. */
  async expectCommandToGive(button, files) {
    const rounded = (text) => text.replace(/\d\.\d{12,}/g, (digits) => Number(digits).toFixed(8));
    expect(rounded(shellOutput(await this.command(), files))).toBe(rounded(withoutMark(await this.download(button))));
  }

  /** Calls a method of the probe in the page. */
  probe(method, ...given) {
    expect(test.info().tags, 'a test that looks at the map is marked WITH_MAP').toContain(WITH_MAP.tag);
    return this.page.evaluate(([method, given]) => globalThis.mapProbe[method](...given), [method, given]);
  }

  /** Waits until the map has its layers and its camera has stopped. */
  async mapAtRest() {
    await expect(this.button('Save the map as PNG')).toBeEnabled();
    await this.settled();
    await expect.poll(() => this.probe('isAtRest'), OFTEN).toBe(true);
  }

  /** The address, once it has caught up. The page writes it every 350 ms at most, and its timers fire in order. */
  async link() {
    await this.mapAtRest();
    return this.page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(location.href), 400)));
  }

  async expectMapToShow(layer) {
    await this.mapAtRest();
    await expect.poll(() => this.probe('pixelsOf', layer), `pixels of the layer "${layer}"`).toBeGreaterThan(0);
  }

  /** The action must give that layer new shapes or colours, and they must show. A move of the camera is no change. */
  async expectMapToChange(action, layer = 'selection') {
    await this.mapAtRest();
    const before = await this.probe('contentOf', layer);
    await action();
    const hasChanged = async () => ![before, ''].includes(await this.probe('contentOf', layer));
    await expect.poll(hasChanged, { ...OFTEN, message: `the layer "${layer}" has changed` }).toBe(true);
    await this.expectMapToShow(layer);
  }

  async drag([x1, y1], [x2, y2]) {
    await this.page.mouse.move(x1, y1);
    await this.page.mouse.down();
    await this.page.mouse.move(x2, y2, { steps: 3 });
    await this.page.mouse.up();
  }
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site);
      site.close();
    },
    { scope: 'worker' },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: as above
  deviceScaleFactor: ({}, use, info) => use(isAboutMap(info) ? 1 : 0.5),
  app: async ({ page, context, site }, use) => {
    const app = new Explorer(page, site.address);
    if (!isAboutMap()) await context.addInitScript(installProbe, test.info().tags.includes(WITH_MAP.tag));
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await context.route(
      (url) => url.protocol.startsWith('http') && url.hostname !== '127.0.0.1',
      (route) => {
        app.outside.push(route.request().url());
        return route.fulfill({ json: {}, headers: { 'access-control-allow-origin': '*' } });
      },
    );
    app.takeErrors = () => errors.splice(0);
    await use(app);
    site.hooks.beforeServing = undefined;
    // The next test gets this tab, and must not hear from this page.
    if (test.info().status === 'passed') await page.goto('about:blank');
    expect(errors).toEqual([]);
  },
});

export async function expectAccessible(page) {
  // The page has no frames, so axe needs no second tab to join their results.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))).toEqual(
    [],
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

/** What a shell prints for `line`, in a folder that holds `files`. `hotspot` is the built command. */
export function shellOutput(line, files) {
  const cwd = test.info().outputPath('files');
  mkdirSync(cwd, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const env = { ...process.env, NODE: process.execPath, CLI: join(import.meta.dirname, '../dist/node/cli.js') };
  const script = `hotspot() { "$NODE" "$CLI" "$@"; }\n${line}`;
  return execFileSync('sh', ['-c', script], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

export { expect };
