// @ts-check
// Compiles `assembly` into a module of the engine, so that pages, workers and tests all get it by a plain import.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = fileURLToPath(new URL('../assembly', import.meta.url));
const TARGET = fileURLToPath(new URL('../src/engine/read/plain-rows.generated.ts', import.meta.url));
const FLAGS = '--outFile out.wasm -O3 --enable simd --runtime stub --noAssert --use abort='.split(' ');

export async function compileAssembly() {
  const hash = createHash('sha256').update(String(FLAGS));
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(join(SOURCES, name)));
  const head = `// Compiled by \`npm run setup\` from sources with the hash ${hash.digest('hex')}.\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(head)) return;

  const { main } = await import('assemblyscript/asc');
  const { error } = await main(['plain-rows.ts', '--baseDir', SOURCES, ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, bytes) =>
      writeFileSync(TARGET, `${head}export const BASE64: string = '${Buffer.from(bytes).toString('base64')}';\n`),
  });
  if (error) throw error;
}
