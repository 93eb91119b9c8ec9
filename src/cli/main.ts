#!/usr/bin/env node
import { startThreadsFor } from '../workers/node/threads.ts';

// A worker takes as long to start as the rest of the command to load, so the two overlap.
startThreadsFor(process.argv.slice(2));
const { main } = await import('./dispatch.ts');
await main();
