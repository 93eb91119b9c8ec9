// `npm run bench -- [suite...]` prints the tables of docs/performance.md.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { Argument, Command } from 'commander';
import { change, sites, surges } from './beside-spots.ts';
import { bundles } from './bundles.ts';
import { calibration, comparisons } from './calibration.ts';
import { changeCalibration } from './change-calibration.ts';
import { billion, cube, layouts, scale, spark } from './command.ts';
import { features } from './features.ts';
import { filters } from './filters.ts';
import { formats, webAssembly } from './formats.ts';
import { holdOut } from './hold-out.ts';
import { indexes, join } from './indexes.ts';
import { manyFiles } from './many-files.ts';
import { interaction, pageAgainstPeers, pageScale } from './page.ts';
import { hexagons, polygons } from './places.ts';
import { sitesHoldOut } from './sites-hold-out.ts';
import { incidents, spots } from './spots.ts';
import { surgeCalibration } from './surge-calibration.ts';
import { Workload } from './workload.ts';

const USUAL = {
  page: pageAgainstPeers,
  interaction,
  formats,
  features,
  'many-files': manyFiles,
  webassembly: webAssembly,
  layouts,
  scale,
  'page-scale': pageScale,
  cube,
  spots,
  incidents,
  filters,
  polygons,
  hexagons,
  join,
  indexes,
  bundles,
  calibration,
  'hold-out': holdOut,
  comparisons,
  sites,
  surges,
  change,
  'sites-hold-out': sitesHoldOut,
  'change-calibration': changeCalibration,
  'surge-calibration': surgeCalibration,
};
const SUITES: Record<string, (work: Workload) => Promise<void>> = { ...USUAL, billion, spark };

const program = new Command('npm run bench --')
  .addArgument(new Argument('[suite...]', 'default: all but billion and spark').choices(Object.keys(SUITES)))
  .option('--rows <n>', 'rows in the synthetic month', Number, 14_000_000)
  .option('--runs <n>', 'runs of each measure', Number, 5)
  .parse();
const { rows, runs } = program.opts<{ rows: number; runs: number }>();

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${memory} GiB, Node ${process.version}`);
const work = new Workload(rows, runs);
for (const name of program.args.length > 0 ? program.args : Object.keys(USUAL)) {
  console.log(`\n## ${name}\n`);
  await SUITES[name](work);
}
