import { availableParallelism } from 'node:os';
import type {} from 'vitest';
import { defineConfig, type TestUserConfig } from 'vitest/config';

// Far from UTC, so that any reliance on the computer's zone fails a test.
process.env.TZ = 'Pacific/Kiritimati';

declare module 'vitest' {
  interface ProvidedContext {
    runsInProcess: boolean;
  }
}

const MINUTE = 60_000;

/** The page's tests replace modules and globals. Property tests run up to twice as long in a process that others have used. */
const ISOLATED = ['src/app/**/*.test.ts', 'src/**/*.fuzz.test.ts'];

export default defineConfig(({ mode }) => {
  const isFuzzing = mode === 'fuzz';
  const project = (name: string, include: string[], minutes: number, more: TestUserConfig = {}) => ({
    test: {
      name,
      include,
      testTimeout: minutes * MINUTE,
      hookTimeout: minutes * MINUTE,
      setupFiles: ['test/support/seed.ts'],
      env: isFuzzing
        ? { FUZZ_RUNS: process.env.FUZZ_RUNS ?? '20000', FUZZ_SEED: process.env.FUZZ_SEED ?? String(Date.now()) }
        : {},
      // The build is run as Node would run it, and is slow to pass through Vite.
      server: { deps: { external: [/\/dist\/node\//] } },
      restoreMocks: true,
      ...more,
    },
  });
  return {
    test: {
      // Vitest would leave a core idle, which is half of a small machine.
      maxWorkers: availableParallelism(),
      projects: [
        // Files share a process, so that the engine is loaded and compiled once.
        project('unit', ['src/**/*.test.ts'], 2, { isolate: false, exclude: ISOLATED }),
        project('isolated', ISOLATED, isFuzzing ? 120 : 2),
        project('command', ['test/command/*.test.ts'], 2, { isolate: false, provide: { runsInProcess: true } }),
        project('conformance', ['test/conformance/*.test.ts'], 3),
        project('package', ['test/package/*.test.ts'], 10),
        project('spark', ['test/spark/*.test.ts'], 10),
        project('browsers', ['test/browsers/*.test.ts'], 3),
      ],
    },
  };
});
