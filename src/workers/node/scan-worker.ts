import { workerData } from 'node:worker_threads';
import { expose } from 'comlink';
import { Scanner } from '../scanner.ts';
import { openPath } from './open-path.ts';

expose(new Scanner(openPath), workerData.port);
