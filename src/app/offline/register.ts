import { set } from '../state/store.ts';

declare module '../state/store.ts' {
  interface State {
    /** The browser holds a whole copy of the page, and this tab is served from it. */
    worksOffline?: boolean;
  }
}

/** Has the browser keep a copy of the page. Where it will not, as on plain HTTP, the page needs its connection. */
export async function keepForOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    const { serviceWorker } = navigator;
    const note = () => set({ worksOffline: serviceWorker.controller !== null });
    serviceWorker.addEventListener('controllerchange', note);
    note();
    await serviceWorker.register('service-worker.js');
  } catch {
    // The next visit tries again.
  }
}
