// Builds the command, the library and their worker into dist/node, dependencies included.
import { defineConfig } from 'vite';
import { licences } from './scripts/licences.ts';

export default defineConfig({
  plugins: [licences().write],
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  // The zstd decoder would load itself through fetch, which takes Node 40 ms to start.
  define: { 'typeof fetch': '"undefined"' },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        cli: 'src/cli/main.ts',
        // It has a fixed name so that tests can call the command in their own process.
        dispatch: 'src/cli/dispatch.ts',
        index: 'src/library/index.ts',
        'scan-worker': 'src/workers/node/scan-worker.ts',
      },
      // One flat folder, so that every file finds the worker and the page by the same relative path.
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        // V8 compiles a loop over a const array far better than over a var.
        topLevelVar: false,
        // Node takes about a millisecond for each file, so what every run needs goes into a few.
        codeSplitting: {
          groups: [
            { name: 'threads', test: /node[\\/]threads\.ts$/ },
            {
              name: 'scanning',
              test: /src[\\/](?:workers[\\/](?:scanner|node[\\/]open-path)|engine[\\/]analyses[\\/]folds)\.ts$|comlink/,
            },
            { name: 'commands', test: /src[\\/]library[\\/](?:commands|workspace)\.ts$/ },
          ],
        },
      },
    },
  },
});
