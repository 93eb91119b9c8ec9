// @ts-check
// The pinned Spark that tests and benchmarks run on: pyspark in a cached virtual environment.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSION = '3.5.6';
const environment = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'),
  `hotspot-explorer/pyspark-${VERSION}`,
);
// Written last, so an interrupted install is done again.
const record = join(environment, 'spark-home.txt');

/**
 * @param {string} advice
 * @param {string[]} command
 */
function run(advice, [program, ...args]) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${advice}\n${error?.message ?? stderr + stdout}`);
  return stdout.trim();
}

/** Installs Spark unless it is there, and returns the value for SPARK_HOME. */
export function sparkHome() {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/java') : 'java';
  run('Spark needs Java 17 (Debian: apt-get install openjdk-17-jre-headless).', [java, '-version']);
  if (!existsSync(record)) {
    console.error(`Installing pyspark ${VERSION} into ${environment}`);
    const python = join(environment, 'bin/python');
    run('Spark is installed with Python 3 and venv (Debian: apt-get install python3-venv).', [
      'python3',
      '-m',
      'venv',
      environment,
    ]);
    run('pip could not install pyspark.', [python, '-m', 'pip', 'install', '--quiet', `pyspark==${VERSION}`]);
    writeFileSync(record, run('pyspark does not load.', [python, '-c', 'import pyspark; print(pyspark.__path__[0])']));
  }
  return readFileSync(record, 'utf8');
}
