import { refresh } from './analysis.ts';
import { viewNamed, views } from './derived.ts';
import { readLink, writeLink } from './link.ts';
import { report, session } from './session.ts';
import { addNotices, get, set, watch } from './store.ts';

const OFFLINE_KEY = 'hotspot-explorer.v1.offline';
/** Browsers refuse to change the address more than a few times a second. */
const WRITE_EVERY_MS = 350;

/** Storage is forbidden in some private modes. The link still holds the switch. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

export function setOffline(isOffline: boolean): void {
  withStorage((storage) => (isOffline ? storage.setItem(OFFLINE_KEY, '1') : storage.removeItem(OFFLINE_KEY)));
  set({ isOffline });
}

function openLink(): void {
  const names = views.length > 0 ? views.map(({ name }) => name) : null;
  const { link, problem } = readLink(location.hash, names);
  const staysOffline = get().isOffline || withStorage((storage) => storage.getItem(OFFLINE_KEY)) === '1';
  set({ ...link, isOffline: link.isOffline || staysOffline, isLinkFresh: true });
  session.expect(link.linkedFiles).catch(report);
  if (problem) addNotices(problem);
}

/** The link is first read before the views have loaded. */
export function checkLinkedView(): void {
  if (!viewNamed(get().view)) openLink();
}

export function currentAddress(): string {
  return location.origin + location.pathname + location.search + writeLink(get());
}

export function syncWithAddress(): void {
  openLink();
  addEventListener('hashchange', () => {
    openLink();
    if (get().files.length > 0) refresh();
  });

  let isResting = false;
  const write = () => {
    if (isResting || currentAddress() === location.href) return;
    history.replaceState(null, '', currentAddress());
    isResting = true;
    setTimeout(() => {
      isResting = false;
      write();
    }, WRITE_EVERY_MS);
  };
  watch((state) => [writeLink(state)], write);
}
