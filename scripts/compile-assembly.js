// @ts-check
// Compiles each folder of `assembly` into a module of the engine, so that pages, workers and tests get it by a plain import.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Each folder of `assembly`, and the engine's folder that drives it. */
const MODULES = { rows: 'input/read', loops: 'base/loops', pages: 'input/formats/parquet' };
const FLAGS = '--outFile out.wasm -O3 --enable simd --runtime stub --noAssert --use abort='.split(' ');

/** @param {string} path */
const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export async function compileAssembly() {
  for (const [name, folder] of Object.entries(MODULES)) {
    const [sources, target] = [`assembly/${name}`, `src/engine/${folder}/${name}.generated.ts`].map(inProject);
    const hash = createHash('sha256').update(String(FLAGS));
    for (const file of readdirSync(sources).sort()) hash.update(readFileSync(join(sources, file)));
    const head = `// Compiled by \`npm run setup\` from sources with the hash ${hash.digest('hex')}.\n`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(head)) continue;

    const { main } = await import('assemblyscript/asc');
    const { error } = await main(['index.ts', '--baseDir', sources, ...FLAGS], {
      stderr: process.stderr,
      writeFile: (_name, bytes) =>
        writeFileSync(target, `${head}export const BASE64: string = '${Buffer.from(bytes).toString('base64')}';\n`),
    });
    if (error) throw error;
  }
}
