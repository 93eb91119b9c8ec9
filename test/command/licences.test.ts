// What each build bundles is found here from the sources, and not as the build finds it.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const found = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))];
const listedIn = (build) => found(read(`dist/${build}/LICENSES.md`), /^## (\S+) - \d/gm);
const missingFrom = (build, names) => {
  const listed = listedIn(build);
  return names.filter((name) => !listed.includes(name));
};

/** The packages that the code in some folders of `src` imports, at once or later. */
function importedBy(isWanted) {
  const code = readdirSync(join(ROOT, 'src'), { recursive: true })
    .filter((path) => /(?<!\.(?:test|generated|d))\.tsx?$/.test(path) && isWanted(path.split(sep)[0]))
    .map((path) => read(`src/${path}`))
    .join('\n');
  return found(code, /(?:^import (?!type )(?:[^';]* from )?|await import\()'(?!node:)((?:@[\w.-]+\/)?\w[\w.-]*)/gm);
}

const READERS = ['papaparse', 'hyparquet', 'proj4', 'h3-js'];

test.each([
  ['node', ['app', 'session'], 'commander'],
  ['web', ['cli', 'library'], '@fontsource-variable/inter'],
])('the %s build lists every package that its code imports', (build, otherFolders, own) => {
  const imported = importedBy((folder) => !otherFolders.includes(folder));
  expect(imported).toEqual(expect.arrayContaining([...READERS, own]));
  expect(missingFrom(build, imported)).toEqual([]);
});

test('the page lists what those bring along, as the command does, though only its workers load them', () => {
  expect(missingFrom('node', ['mgrs', 'flatqueue'])).toEqual([]);
  expect(missingFrom('web', listedIn('node')).sort()).toEqual([
    '@polka/url',
    'commander',
    'fastest-levenshtein',
    'mrmime',
    'sirv',
    'totalist',
  ]);
});

test.each(['web', 'node'])('the list of the %s build has the terms and notices themselves', (build) => {
  const list = read(`dist/${build}/LICENSES.md`).replace(/^> /gm, '');
  for (const file of ['papaparse/LICENSE', 'h3-js/LICENSE', 'h3-js/NOTICE'])
    expect(list.includes(read(`node_modules/${file}`).trim()), file).toBe(true);
});
