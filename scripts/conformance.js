// @ts-check
// Runs the command and the page on the reference data, and fails without it.
import { spawnSync } from 'node:child_process';
import { hasReferenceData, NO_REFERENCE_DATA } from './reference-data.js';

const STEPS = [
  'npx vitest run --project conformance',
  'node scripts/ensure-browser.js',
  'npx playwright test --project conformance',
];

if (hasReferenceData) process.exitCode = spawnSync(STEPS.join(' && '), { shell: true, stdio: 'inherit' }).status ?? 1;
else {
  console.error(`Conformance suite ${NO_REFERENCE_DATA}`);
  process.exitCode = 1;
}
