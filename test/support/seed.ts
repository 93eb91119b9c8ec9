// Property tests are seeded and short. `npm run fuzz` makes them long, with a new seed that a failure prints.
import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 2009), numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
