// The handles of the files that this tab has been given.
import { get, set } from '../state/store.ts';
import { cameFrom, type Handle } from './handles.ts';

declare module '../state/store.ts' {
  interface State {
    handles?: Handle[];
  }
}

export async function holdHandles(added: Handle[]): Promise<void> {
  const repeated = new Set<Handle>();
  for (const held of get().handles ?? [])
    for (const handle of added)
      if (held.name === handle.name && (await held.isSameEntry(handle).catch(() => false))) repeated.add(held);
  set(({ handles = [] }) => ({ handles: [...handles.filter((held) => !repeated.has(held)), ...added] }));
}

/** Lets go of the handles of removed files, and returns the rest. An answer to check is no part of a project. */
export function handlesInUse(): Handle[] {
  const { handles = [], files } = get();
  const kept = handles.filter((handle) => files.some(({ name, role }) => role !== 'answer' && cameFrom(handle, name)));
  if (kept.length < handles.length) set({ handles: kept });
  return kept;
}
