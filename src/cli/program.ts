import { Command } from 'commander';
import { description, version } from '../../package.json';
import { UsageError } from '../engine/errors.ts';
import { action, addAnalyses } from './analyses.ts';
import { TASK_USAGE } from './course.ts';
import { cellSettings, withGrid, withOutput, withReading, withZones } from './options.ts';
import { addQueries } from './queries.ts';
import { parsePort, serve } from './serve.ts';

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
  const job = program
    .command('spark-job')
    .description('write a Spark SQL job that makes a counts folder')
    .argument('[sample...]', "a small local file in the data's layout (default: the course's layout)")
    .option(
      '--input <uri>',
      'the data as Spark sees it; may be repeated (default: the sample)',
      (uri, all: string[] = []) => [...all, uri],
    )
    .option('--counts <uri>', 'the folder that the job replaces with its counts', 'hotspot-counts');
  withOutput(withReading(withZones(withGrid(job))))
    .addHelpText(
      'after',
      "\nExample:\n  hotspot spark-job sample.csv --input 's3a://taxi/2015/' --counts 's3a://taxi/counts' --out job.sql",
    )
    .action(
      action<{ input?: string[]; counts: string }>(async (run, samples, flags) => {
        const { input: inputs = [], counts: output } = flags;
        if (inputs.length + samples.length === 0)
          throw new UsageError('Name the data with --input, a local sample of it, or both.');
        const request = { inputs, output, settings: cellSettings(flags), zones: await run.zoneSet() };
        return [await (await import('./spark.ts')).exportSparkJob(run, samples, request)];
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
