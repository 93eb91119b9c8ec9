import { refresh } from './analysis.ts';
import { viewNamed, views } from './derived.ts';
import { questionOf, stepTo } from './history.ts';
import { readLink, writeLink } from './link.ts';
import { report, session } from './session.ts';
import { addNotices, get, set, watch } from './store.ts';

const OFFLINE_KEY = 'hotspot-explorer.v1.offline';
/** Browsers refuse to change the address more than a few times a second. */
const WRITE_EVERY_MS = 350;
/** Marks the entries of the history that the page wrote, to tell Back and Forward from a pasted link. */
const OWN_ENTRY = 'hotspot-explorer';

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

const read = (hash: string) => readLink(hash, views.length > 0 ? views.map(({ name }) => name) : null);

export function openLink(hash = location.hash): void {
  const { link, problem } = read(hash);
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
  let written = questionOf(get());
  let isResting = false;
  let isArriving = false;

  const write = () => {
    if (isResting || isArriving) return;
    const isNewStep = written !== questionOf(get()) && get().files.length > 0;
    written = questionOf(get());
    if (currentAddress() === location.href && history.state === OWN_ENTRY) return;
    history[isNewStep ? 'pushState' : 'replaceState'](OWN_ENTRY, '', currentAddress());
    isResting = true;
    setTimeout(() => {
      isResting = false;
      write();
    }, WRITE_EVERY_MS);
  };
  watch((state) => [writeLink(state)], write);

  // This also fires for a pasted link. `hashchange` comes later, when a write may already have undone the change.
  addEventListener('popstate', () => {
    const hasFiles = get().files.length > 0;
    isArriving = true;
    if (hasFiles && history.state === OWN_ENTRY) stepTo(read(location.hash).link);
    else {
      openLink();
      if (hasFiles) refresh();
    }
    isArriving = false;
    written = questionOf(get());
    write();
  });
}
