// Builds the page into dist/web.
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { licences } from './scripts/licences.ts';
import { offlineWorker } from './scripts/offline-worker.ts';
import { CONTENT_POLICY } from './src/workers/content-policy.ts';

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      '<meta name="viewport"',
      `<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />\n    $&`,
    ),
};

const { collect, write } = licences();

export default defineConfig({
  base: './',
  plugins: [react(), contentPolicy, write, offlineWorker],
  worker: {
    format: 'es',
    plugins: () => [collect],
    // V8 compiles a loop over a const array far better than over a var.
    rolldownOptions: { output: { topLevelVar: false } },
  },
  // Found late, a worker's dependencies would reload the page and lose the files.
  optimizeDeps: { entries: ['index.html', 'src/workers/web/scan-worker.ts', 'src/session/worker.ts'] },
  build: {
    outDir: 'dist/web',
    target: 'es2022',
    // The content policy allows no fonts or scripts from data: addresses.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2500,
    reportCompressedSize: false,
  },
});
