// Keeps a whole copy of each build, so that the page works with no connection. It never sees a user's files.
// It does not skip waiting: an older worker, and so its build's copy, stays until the last tab that may need it closes.

/** Filled in by scripts/offline-worker.ts. */
declare const BUILD: { id: string; files: string[] };

interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

/** The types of a service worker cannot be loaded beside the DOM's, so these are the few that are used. */
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate', listener: (event: Lasting) => void): void;
  addEventListener(type: 'fetch', listener: (event: Fetching) => void): void;
};

const { id, files } = BUILD;
const { scope } = worker.registration;
/** Two copies of the site on one host share their storage, so each names its own. */
const PREFIX = `hotspot-explorer ${scope} `;
const OWN = PREFIX + id;
const PAGE = 'index.html';
/** A connection that is up but carries nothing must not hold the page back for long. */
const PATIENCE_MS = 3000;
/** Few enough to leave the page's own requests a free connection. */
const FETCHES_AT_ONCE = 4;

/** These have a digest in their names, so any build's copy is right. */
const isImmutable = (path: string) => path.startsWith('assets/');

const copies = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** From the newest copy that has it. */
async function kept(path: string): Promise<Response | undefined> {
  for (const cacheName of (await copies()).reverse()) {
    const response = await caches.match(scope + path, { cacheName, ignoreVary: true });
    if (response) return response;
  }
}

async function download(path: string): Promise<Response> {
  const response = await fetch(scope + path, { cache: isImmutable(path) ? 'default' : 'no-cache' });
  // Some hosts answer for a missing file with the page.
  const isStandIn = path !== PAGE && response.headers.get('content-type')?.startsWith('text/html');
  if (!response.ok || isStandIn) throw new Error(`${path} could not be fetched`);
  // A browser will not open a page from a response that was redirected.
  return response.redirected ? new Response(response.body, response) : response;
}

async function copyBuild(): Promise<void> {
  const cache = await caches.open(OWN);
  const copy = async (path: string) =>
    cache.put(scope + path, (isImmutable(path) && (await kept(path))) || (await download(path)));
  const waiting = files.filter((path) => path !== PAGE);
  const work = async () => {
    for (let path = waiting.pop(); path; path = waiting.pop()) await copy(path);
  };
  await Promise.all(Array.from({ length: FETCHES_AT_ONCE }, work));
  // The page comes last, so that a copy which was cut short is never opened.
  await copy(PAGE);
}

async function takeOver(): Promise<void> {
  await worker.clients.claim();
  // A newer worker is filling its copy, and will clear up in its turn.
  if (worker.registration.installing || worker.registration.waiting) return;
  for (const name of await copies()) if (name !== OWN) await caches.delete(name);
}

/** The host is asked first, so that a reload shows a new build at once. */
async function freshOrKept(request: Request, path: string): Promise<Response> {
  const fresh = fetch(request);
  const late = new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MS, null));
  const answer = await Promise.race([fresh, late]).catch(() => null);
  if (answer && answer.status < 500) return answer;
  return (await kept(path).catch(() => undefined)) ?? fresh;
}

async function keptOrFresh(request: Request, path: string): Promise<Response> {
  return (await kept(path).catch(() => undefined)) ?? fetch(request);
}

worker.addEventListener('install', (event) => event.waitUntil(copyBuild()));
worker.addEventListener('activate', (event) => event.waitUntil(takeOver()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, '') || PAGE;
  if (isImmutable(path)) event.respondWith(keptOrFresh(request, path));
  else if (files.includes(path)) event.respondWith(freshOrKept(request, path));
});

export {};
