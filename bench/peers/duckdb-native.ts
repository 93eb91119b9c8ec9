import { DuckDBConnection } from '@duckdb/node-api';
import { countingSql, countsText } from './task.ts';

const connection = await DuckDBConnection.create();
process.stdout.write(countsText((await connection.runAndReadAll(countingSql(process.argv[2]))).getRows()));
