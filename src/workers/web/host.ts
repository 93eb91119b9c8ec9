import { openBlob } from '../../engine/input/files/blob.ts';
import type { Host } from '../pool.ts';

export const webHost: Host = {
  open: openBlob,
  cores: navigator.hardwareConcurrency || 2,
  spawn(onCrash) {
    const worker = new Worker(new URL('./scan-worker.ts', import.meta.url), { type: 'module', name: 'scanner' });
    worker.addEventListener('error', (event) => {
      // If unhandled, the error would propagate to the parent and look like a crash of the session.
      event.preventDefault();
      onCrash(event.message || 'its script could not be loaded');
    });
    worker.addEventListener('messageerror', () => onCrash('its reply could not be read'));
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
};
