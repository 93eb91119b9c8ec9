// The last project as IndexedDB holds it: a link, and handles. It holds no row. docs/formats.md has the format.
import { createStore, del, get, set } from 'idb-keyval';
import { type Link, readLink, writeLink } from '../state/link.ts';
import type { Handle } from './handles.ts';

const VERSION = 1;
const KEY = 'last';
const store = createStore('hotspot-explorer', 'projects');

export interface SavedProject {
  link: Link;
  /** In milliseconds since 1970. */
  savedAt: number;
  handles: Handle[];
}

const isHandle = (value: unknown): value is Handle =>
  typeof FileSystemHandle !== 'undefined' && value instanceof FileSystemHandle;

/** Null for a record that is damaged or of a later version. */
export function parseStored(record: unknown): SavedProject | null {
  const { version, link: hash, savedAt, handles }: Record<string, unknown> = Object(record);
  if (version !== VERSION || typeof hash !== 'string' || typeof savedAt !== 'number' || !Array.isArray(handles))
    return null;
  const { link } = readLink(hash, null);
  return link.linkedFiles.length > 0 ? { link, savedAt, handles: handles.filter(isHandle) } : null;
}

/** Storage may be forbidden or full. The page then works as on a first visit. */
export async function loadStored(): Promise<SavedProject | null> {
  try {
    return parseStored(await get(KEY, store));
  } catch {
    return null;
  }
}

/** Returns false if the browser would not store it. */
export async function saveStored({ link, savedAt, handles }: SavedProject): Promise<boolean> {
  try {
    await set(KEY, { version: VERSION, link: writeLink(link), savedAt, handles }, store);
    return true;
  } catch {
    return false;
  }
}

export const deleteStored = () => del(KEY, store);
