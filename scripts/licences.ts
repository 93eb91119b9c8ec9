// LICENSES.md for a build. Vite's own list leaves out workers, which it bundles apart from the page.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const TERMS = /^(?:licen[cs]e|copying|notice)/i;

function describe(folder: string) {
  const manifest: { name: string; version: string; license?: string } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const { name, version, license } = manifest;
  const files = readdirSync(folder, { withFileTypes: true }).filter((one) => one.isFile() && TERMS.test(one.name));
  const texts = files.map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  return {
    heading: `## ${name} - ${version}${license ? ` (${license})` : ''}`,
    terms: texts.join('\n\n') || `The package states its licence, ${license}, and has no text of it.`,
  };
}

/** Packages with the very same terms share one copy of them. */
function markdownOf(folders: Set<string>): string {
  const packages = [...folders].map(describe).sort((a, b) => (a.heading < b.heading ? -1 : 1));
  const headings = new Map<string, Set<string>>();
  for (const { heading, terms } of packages) headings.set(terms, (headings.get(terms) ?? new Set()).add(heading));
  const sections = [...headings].map(([terms, names]) => `${[...names].join('\n')}\n\n${terms.replace(/^/gm, '> ')}\n`);
  return [
    '# Licences\n\nThis build bundles these packages. Terms hold for all the names above them.\n',
    ...sections,
  ].join('\n');
}

/** `collect` goes into the build of each worker, and `write` into the main build, which ends last. */
export function licences(): { collect: Plugin; write: Plugin } {
  const folders = new Set<string>();
  const add = (modules: string[]) => {
    for (const module of modules) {
      const [folder] = module.replaceAll('\\', '/').match(PACKAGE_FOLDER) ?? [];
      if (folder) folders.add(folder);
    }
  };
  const collect: Plugin = { name: 'collect-licences', renderChunk: (_, { moduleIds }) => add(moduleIds) };
  const write: Plugin = {
    ...collect,
    name: 'write-licences',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'LICENSES.md', source: markdownOf(folders) });
    },
  };
  return { collect, write };
}
