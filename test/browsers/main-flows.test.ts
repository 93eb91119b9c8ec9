import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { townCsv } from '../../bench/town.ts';
import { serveSite } from '../../scripts/static-site.ts';
import { folderOf } from '../support/command.ts';
import { CELLS_ANSWER, COURSE_FILES, ZONES_ANSWER } from '../support/synthetic.ts';
import { BROWSERS, openBrowser, PATIENCE } from './webdriver.ts';

const CLUSTERS = [
  { name: 'Mill Lane', events: 1200, at: [0.25, 0.3] },
  { name: 'Quay Street', events: 900, at: [0.7, 0.7] },
];
const TOWN = { 'town.csv': townCsv({ seed: 5, noise: 20_000, clusters: CLUSTERS }) };

/** Runs in the page. WebDriver has no downloads, so a file is taken where the page hands it to the browser. */
function watchPage() {
  const blobs = new Map();
  const { createObjectURL } = URL;
  window.seen = { errors: [], saved: [] };
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    blobs.set(address, blob);
    return address;
  };
  HTMLAnchorElement.prototype.click = async function () {
    window.seen.saved.push(await blobs.get(this.href).text());
  };
  console.error = (...parts) => window.seen.errors.push(parts.join(' '));
  addEventListener('error', ({ message }) => window.seen.errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.seen.errors.push(String(reason)));
}

/** Runs in the page. */
function drop(files) {
  const dataTransfer = new DataTransfer();
  for (const [name, content] of Object.entries(files)) dataTransfer.items.add(new File([content], name));
  document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
}

async function pageWith(files, kind) {
  const site = await serveSite();
  onTestFinished(() => void site.close());
  const browser = await openBrowser(kind, folderOf().path('.'));
  const until = (code) => expect.poll(() => browser.evaluate(code), PATIENCE);
  const text = () => until(() => document.body.textContent);
  await browser.open(`${site.address}#v=2&offline=1`);
  await text().toContain('Try a sample');
  await browser.evaluate(watchPage);
  await browser.evaluate(drop, files);
  const download = async (name) => {
    await browser.click(`//button[not(@disabled)][normalize-space()="${name}" or @aria-label="${name}"]`);
    return vi.waitUntil(() => browser.evaluate(() => window.seen.saved.pop()), PATIENCE);
  };
  const expectMapAndNoErrors = async () => {
    expect(await download('Save the map as PNG')).toMatch(/^.PNG/);
    expect(await browser.evaluate(() => window.seen.errors)).toEqual([]);
  };
  return { ...browser, text, download, expectMapAndNoErrors };
}

describe.each(Object.entries(BROWSERS))('%s', (_, kind) => {
  test("the course's files give both answers", async ({ annotate }) => {
    const page = await pageWith(COURSE_FILES, kind);
    await annotate(`version ${page.version}`);
    expect(await page.download('Download hot zones')).toBe(ZONES_ANSWER);
    expect(await page.download('Download top cells')).toBe(CELLS_ANSWER);
    await page.expectMapAndNoErrors();
  });

  test("events give named spots, and the command's report", async () => {
    const page = await pageWith(TOWN, kind);
    await page.text().toMatch(/Mill Lane.*Quay Street/s);
    await page.click('//tbody/tr[contains(., "Quay Street")]//button');
    await page.text().toMatch(/Events over time/i);
    expect(await page.download('Save report')).toBe(await folderOf(TOWN).output('report town.csv'));
    await page.expectMapAndNoErrors();
  });

  test("sites, change and surges have the command's counts", async () => {
    const page = await pageWith(TOWN, kind);
    // Browsers differ in the last digits of a logarithm, so only the columns before the statistics are compared.
    const start = (csv, columns) => csv.split('\n').map((line) => line.split(',', columns).join());
    const expectSame = async (button, command, columns) =>
      expect(start(await page.download(button), columns)).toEqual(start(await folderOf(TOWN).output(command), columns));
    await page.click('//button[starts-with(., "Top sites")]');
    await expectSame('Download top sites', 'sites town.csv', 7);
    await page.click('//button[starts-with(., "Change")]');
    await page.click('//button[not(@disabled)][.="Last 28 days vs the 28 before"]');
    await expectSame('Download the change', 'compare town.csv --last 28d --by spots', 3);
    await page.click('//button[starts-with(., "Surges")]');
    await page.text().toMatch(/surges? in the last 28 days/);
    await expectSame('Download surges', 'surges town.csv', 8);
    await page.expectMapAndNoErrors();
  });
});
