import { availableParallelism } from 'node:os';
import type { Host } from '../pool.ts';
import { openPath } from './open-path.ts';
import { takeThread } from './threads.ts';

export const nodeHost: Host = {
  open: openPath,
  cores: availableParallelism(),
  spawn(onCrash) {
    const { crashed, ...thread } = takeThread();
    void crashed.then(onCrash);
    return thread;
  },
};
