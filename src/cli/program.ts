import { Command } from 'commander';
import { description, version } from '../../package.json';
import { IN_PERIOD } from '../engine/base/options/commands.ts';
import { addAnalyses } from './analyses.ts';
import { addQueries } from './queries.ts';
import { command, writing } from './run.ts';
import { parsePort, serve } from './serve.ts';
import { TASK_USAGE } from './tasks.ts';

const HELP = `
With no command, hotspot serves the page.

The course form takes what follows the jar in a spark-submit line. Task i writes the folder OUTPUT<i>:
${TASK_USAGE}

Examples:
  hotspot zones trips.csv --zones zones.csv
  hotspot cells crimes.csv --cell 250m --step 7d --format geojson --out cells.geojson
  hotspot test/output hotzoneanalysis trips.csv zones.csv hotcellanalysis trips.csv

Results go to standard output and all else to standard error. Exit codes: 0 done, 1 bad input, 2 bad usage.`;

function addSparkJob(program: Command): void {
  const example = "sample.csv --input 's3a://taxi/2015/' --counts 's3a://taxi/counts' --out job.sql";
  const more = (uri: string, all: string[] = []) => [...all, uri];
  command(
    program,
    'spark-job [sample...]',
    "write a Spark SQL job that makes a counts folder, for data laid out like a local sample (default: the course's)",
    example,
    ['zones', 'grid', ...IN_PERIOD],
  )
    .optionsGroup('The job:')
    .option('--input <uri>', 'the data as Spark sees it; may be repeated (default: the sample)', more)
    .option('--counts <uri>', 'the folder that the job replaces with its counts', 'hotspot-counts')
    .action(
      writing<{ input?: string[]; counts: string }>(async (workspace, samples, { zones, input = [], counts }) => {
        const { writeSparkJob } = await import('../library/spark.ts');
        return [await writeSparkJob(workspace, { samples, zones, inputs: input, output: counts })];
      }),
    );
}

export function buildProgram(): Command {
  const program = new Command('hotspot')
    .description(description)
    .usage('[command] [options]\n       hotspot OUTPUT TASK ARG... [TASK ARG...]...')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', HELP);
  program
    .command('serve')
    .description('serve the page on this computer and print its address')
    .option('--port <port>', 'default: 8642, or any free one', parsePort)
    .action(serve);
  addAnalyses(program);
  addQueries(program);
  addSparkJob(program);
  return program;
}
