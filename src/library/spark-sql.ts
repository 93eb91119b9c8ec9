import { spawn } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { InputError } from '../engine/base/errors.ts';
import { mention } from '../engine/base/options/mention.ts';
import { REFUSAL } from '../engine/spark/count-rows.ts';

const LOG_KEPT = 200_000;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findSparkSql(): string {
  const { SPARK_HOME, PATH = '' } = process.env;
  // On Windows spark-sql is a .cmd file, which only a shell can start.
  if (process.platform === 'win32')
    throw new InputError(
      null,
      'On Windows, write the job with "hotspot spark-job" and run it with spark-sql -f yourself.',
    );
  const folders = [...(SPARK_HOME ? [join(SPARK_HOME, 'bin')] : []), ...PATH.split(delimiter).filter(Boolean)];
  const program = folders.map((folder) => resolve(folder, 'spark-sql')).find(isProgram);
  if (program) return program;
  throw new InputError(
    null,
    `Spark was not found: there is no spark-sql on PATH or in SPARK_HOME/bin. Install Spark 3.5 or later (pip install pyspark, with Java 17), or count here${mention('engine=local')}.`,
  );
}

/** Extracts the cause of a failure from Spark's log, without the stack traces. */
export function causeIn(log: string): string {
  const lines = log
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !/^(?:at |\.\.\. \d+ more)/.test(line));
  const refusal = lines.findLast((line) => line.includes(REFUSAL) && !line.includes('raise_error('));
  if (refusal)
    return `${refusal.slice(refusal.indexOf(REFUSAL)).replace(/ SQLSTATE: \w+$/, '')}. The job cannot read it exactly: use the local engine, or rewrite the data.`;
  const telling = lines.filter((line) => /^\[[A-Z_.]+\]|Exception|\bError\b|ERROR/.test(line));
  return [...new Set((telling.length > 0 ? telling : lines).slice(-3))].map((line) => line.slice(0, 600)).join('\n');
}

let lastJob: Promise<unknown> = Promise.resolve();

/** Runs job.sql with no shell, in `folder`, where Spark may leave its own files. Jobs run one at a time. */
export function runSparkSql(program: string, folder: string, master: string | undefined): Promise<void> {
  const job = lastJob.then(
    () =>
      new Promise<void>((done, fail) => {
        const args = [...(master === undefined ? [] : [`--master=${master}`]), '-f', join(folder, 'job.sql')];
        const spark = spawn(program, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
        const stop = () => spark.kill();
        process.prependListener('exit', stop);
        let log = '';
        for (const stream of [spark.stdout, spark.stderr]) {
          stream.setEncoding('utf8').on('data', (text) => {
            log = (log + text).slice(-LOG_KEPT);
          });
        }
        spark.on('error', (error) =>
          fail(new InputError(program, `it could not be started (${error.message}). Check the Spark installation.`)),
        );
        spark.on('close', (code, signal) => {
          process.off('exit', stop);
          if (code === 0) done();
          else fail(new InputError(null, `The Spark job failed (${signal ?? `exit code ${code}`}):\n${causeIn(log)}`));
        });
      }),
  );
  lastJob = job;
  return job;
}
