import { DuckDBConnection } from '@duckdb/node-api';
import { countsText } from './task.ts';

const connection = await DuckDBConnection.create();
process.stdout.write(countsText((await connection.runAndReadAll(process.argv[2])).getRows()));
