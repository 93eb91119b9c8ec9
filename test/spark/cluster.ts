import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { sparkHome } from '../../scripts/spark-home.js';
import { folderOf } from '../support/command.ts';

/** Two executor processes of one core each. */
export const MASTER = 'local-cluster[2,1,1024]';
export const ON_CLUSTER = ['--engine', 'spark', '--master', MASTER];

export const SPARK_ENV = {
  SPARK_HOME: sparkHome(),
  SPARK_LOCAL_IP: '127.0.0.1',
  SPARK_LOCAL_HOSTNAME: '127.0.0.1',
  SPARK_SCALA_VERSION: '2.12',
};

export const sparkFolder = (files) => folderOf(files, { env: SPARK_ENV });

/** Runs the `job.sql` of a folder. */
export const runJob = (cwd, master, ...more) =>
  promisify(execFile)(join(SPARK_ENV.SPARK_HOME, 'bin/spark-sql'), ['--master', master, ...more, '-f', 'job.sql'], {
    cwd,
    env: { ...process.env, ...SPARK_ENV },
    maxBuffer: 2 ** 28,
  });
