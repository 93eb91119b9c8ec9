// The scripts that Chromium asks the server for, by when it needs them.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { syntheticTrips } from '../src/engine/sample/trips.ts';
import { inTab } from './browser.ts';
import { figure, printTable } from './measure.ts';
import { ROOT } from './workload.ts';

const ENTRY = /^(?:index|worker|scan-worker)-/;
const STATIC_IMPORT = /(?:from|import)\s*["']\.\/([^"']+\.js)["']/g;
const SETTLING_MS = 3000;

const bytesOf = (script: string) => readFileSync(join(ROOT, 'dist/web/assets', script));

/** With all that must arrive before they can run. */
function withImports(scripts: string[]): string[] {
  const all = new Set(scripts);
  for (const script of all) for (const [, name] of String(bytesOf(script)).matchAll(STATIC_IMPORT)) all.add(name);
  return [...all];
}

function row(label: string, scripts: string[]): string[] {
  const total = (size: (bytes: Buffer) => number) =>
    figure(scripts.reduce((sum, script) => sum + size(bytesOf(script)), 0) / 1000);
  return [label, String(scripts.length), total(({ length }) => length), total((bytes) => gzipSync(bytes).length)];
}

export async function bundles(): Promise<void> {
  const asked = new Set<string>();
  const beforeServing = (url: string) => url.endsWith('.js') && asked.add(basename(url));
  const atWelcome = await inTab({ beforeServing }, async ({ page }) => {
    await page.locator('canvas').first().waitFor();
    await page.waitForTimeout(SETTLING_MS);
    const before = [...asked];
    const buffer = Buffer.from(await new Blob([...syntheticTrips({ rows: 20_000 })]).arrayBuffer());
    await page.locator('input[type=file]').first().setInputFiles({ name: 'trips.csv', mimeType: 'text/csv', buffer });
    await page.getByRole('button', { name: 'Download top cells' }).click();
    await page.waitForTimeout(SETTLING_MS);
    return before;
  });
  const entries = atWelcome.filter((script) => ENTRY.test(script));
  const first = withImports(entries);
  const behind = atWelcome.filter((script) => !first.includes(script));
  const counting = withImports(behind.filter((script) => /^(?:workbench|counting|folds)-/.test(script))).filter(
    (script) => !first.includes(script),
  );
  printTable(
    ['loaded', 'scripts', 'kB', 'gzipped'],
    [
      ...entries.map((script) => row(script.replace(/-[\w-]{8}\.js$/, ''), withImports([script]))),
      row('**before files can be taken**', first),
      row('behind the welcome screen: counting and panels', counting),
      row(
        'behind the welcome screen: the map',
        behind.filter((script) => !counting.includes(script)),
      ),
      row(
        'on a drop of a CSV file',
        [...asked].filter((script) => !atWelcome.includes(script)),
      ),
    ],
  );
}
