// Builds the page's service worker, which needs the list of everything else that was built.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'vite';

const NAME = 'service-worker.js';

/** Writes the worker for the site in `folder`. Any change to a file changes it, which is how browsers notice a build. */
export async function writeOfflineWorker(folder: string): Promise<void> {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path !== NAME && !path.endsWith('.md') && statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
  const digest = createHash('sha256');
  for (const path of files) digest.update(path).update(readFileSync(join(folder, path)));
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    define: { BUILD: JSON.stringify({ id: digest.digest('hex').slice(0, 16), files }) },
    build: {
      outDir: folder,
      emptyOutDir: false,
      target: 'es2022',
      rolldownOptions: {
        input: join(import.meta.dirname, '../src/app/offline/service-worker.ts'),
        output: { format: 'iife', entryFileNames: NAME },
      },
    },
  });
}

export const offlineWorker: Plugin = {
  name: 'offline-worker',
  apply: 'build',
  writeBundle: ({ dir }) => (dir ? writeOfflineWorker(dir) : undefined),
};
