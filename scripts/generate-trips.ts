// Writes a synthetic taxi month, and zones to go with it: `npx tsx scripts/generate-trips.ts month.csv --rows 14000000`.
import { createWriteStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { syntheticTrips, TRIP_LAYOUTS } from '../src/engine/sample/trips.ts';
import { syntheticZones } from '../src/engine/sample/zones.ts';

type Options = Parameters<typeof syntheticTrips>[0] & { zones?: string };

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Expected a whole number, such as 100000.');
  return Number(text);
}

const command = new Command('generate-trips')
  .description('Write a synthetic month of New York taxi trips.')
  .argument('<out.csv>', 'the file to write')
  .requiredOption('--rows <n>', 'how many trips; a real month has about 14000000', wholeNumber)
  .addOption(new Option('--layout <layout>', 'the file to imitate').choices(TRIP_LAYOUTS).default('course'))
  .option('--seed <n>', 'the same seed gives the same files', wholeNumber)
  .option('--zones <zones.csv>', 'also write rectangles over the city')
  .showHelpAfterError()
  .parse();

const [out] = command.args;
const options = command.opts<Options>();
try {
  const file = createWriteStream(out);
  await pipeline(syntheticTrips(options), file);
  console.error(`${out}: ${options.rows} trips, ${(file.bytesWritten / 1e6).toFixed(1)} MB`);
  if (options.zones) await writeFile(options.zones, syntheticZones({ seed: options.seed }));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
