// Builds the command, the library and their worker into dist/node, dependencies included.
import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    license: { fileName: 'LICENSES.md' },
    rolldownOptions: {
      input: {
        cli: 'src/cli/main.ts',
        index: 'src/library/index.ts',
        'scan-worker': 'src/workers/node/scan-worker.ts',
      },
      // One flat folder, so that every file finds the worker and the page by the same relative path.
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        // V8 compiles a loop over a const array far better than over a var.
        topLevelVar: false,
      },
    },
  },
});
