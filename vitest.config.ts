import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Far from UTC, so that any reliance on the computer's zone fails a test.
process.env.TZ = 'Pacific/Kiritimati';

const MINUTE = 60_000;

export default defineConfig(({ mode }) => {
  const isFuzzing = mode === 'fuzz';
  const project = (name: string, include: string, minutes: number) => ({
    test: {
      name,
      include: [include],
      testTimeout: minutes * MINUTE,
      hookTimeout: minutes * MINUTE,
      setupFiles: ['test/support/seed.ts'],
      env: isFuzzing
        ? { FUZZ_RUNS: process.env.FUZZ_RUNS ?? '20000', FUZZ_SEED: process.env.FUZZ_SEED ?? String(Date.now()) }
        : {},
    },
  });
  return {
    test: {
      // Vitest would leave a core idle, which is half of a small machine.
      maxWorkers: availableParallelism(),
      projects: [
        project('unit', 'src/**/*.test.ts', isFuzzing ? 120 : 2),
        project('command', 'test/command/*.test.ts', 2),
        project('conformance', 'test/conformance/*.test.ts', 3),
        project('package', 'test/package/*.test.ts', 10),
        project('spark', 'test/spark/*.test.ts', 10),
        project('browsers', 'test/browsers/*.test.ts', 3),
      ],
    },
  };
});
