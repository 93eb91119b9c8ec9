// The page's state and its real session, in this thread and with no browser. Import this before anything of the page.
import { execFileSync } from 'node:child_process';
import { expose } from 'comlink';
import { vi } from 'vitest';
import { Session } from '../../src/session/session.ts';
import { CLI, folderOf } from './command.ts';
import { localHost } from './engine.ts';

let session = new Session(localHost());
let listener = null;
const listeners = {};
const { port1, port2 } = new MessageChannel();
const start = (given) => {
  listener = given;
  session.start(given);
};
expose(new Proxy({}, { get: (_, name) => (name === 'start' ? start : session[name]?.bind(session)) }), port2);
// biome-ignore lint/complexity/useArrowFunction: it is called with `new`
vi.stubGlobal('Worker', function () {
  return port1;
});
vi.stubGlobal('location', { hash: '', origin: '', pathname: '', search: '', href: '' });
vi.stubGlobal('history', { pushState() {}, replaceState() {} });
vi.stubGlobal('addEventListener', (type, handle) => Object.assign(listeners, { [type]: handle }));

const { get, set, useStore } = await import('../../src/app/state/store.ts');
const { views, viewsArrive } = await import('../../src/app/state/derived.ts');
const { currentAddress, syncWithAddress } = await import('../../src/app/state/link-sync.ts');
const { session: worker } = await import('../../src/app/state/session.ts');
const { awaited } = await import('../../src/app/state/requests.ts');
const actions = {
  ...(await import('../../src/app/state/analysis.ts')),
  ...(await import('../../src/app/state/files.ts')),
  ...(await import('../../src/app/state/navigate.ts')),
  ...(await import('../../src/app/state/queries.ts')),
};
views.push(...(await import('../../src/app/views/index.ts')).VIEWS);
(await import('../../src/app/state/follow.ts')).startFollowing();
viewsArrive();
syncWithAddress();

const isAtRest = (state) => state.status === 'idle' && state.tasks.length === 0 && !awaited(state);
const settled = () => vi.waitUntil(() => isAtRest(get()), { timeout: 60_000, interval: 5 });

export const page = {
  get state() {
    return get();
  },
  get link() {
    return currentAddress();
  },
  /** A new tab, with no files. */
  async open(hash = '') {
    await settled();
    session = new Session(localHost());
    if (listener) session.start(listener);
    set(useStore.getInitialState(), true);
    await page.paste(hash);
  },
  async paste(hash) {
    location.hash = hash;
    listeners.popstate();
    await settled();
  },
  /** Calls one of the state's actions, and waits for its results. */
  async act(name, ...given) {
    await actions[name](...given);
    await settled();
  },
  drop: (files) =>
    page.act(
      'addFiles',
      Object.entries(files).map(([name, content]) => ({ name, blob: new Blob([content]) })),
    ),
  /** The files whose names match. */
  files: (pattern) => get().files.filter(({ name }) => name.match(pattern)),
  counted: (feed = 'cells') => get().files.flatMap(({ name, feeds }) => (feeds[feed] ? name : [])),
  download: async (name, format = 'csv') => (await worker.export({ kind: 'result', name, format })).text(),
  report: async (options = {}) => (await worker.export({ kind: 'report', options })).text(),
  worker,
  command: (name) => worker.command(name),
};

/** What a shell prints for `line`, in a folder that holds `files`. */
export function shellOutput(line, files) {
  const [cwd, env] = [folderOf(files).path('.'), { ...process.env, NODE: process.execPath, CLI }];
  const script = `hotspot() { "$NODE" "$CLI" "$@"; }\n${line}`;
  return execFileSync('sh', ['-c', script], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}
