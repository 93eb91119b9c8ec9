// File System Access handles, which Chrome and Edge give for picked and dropped files. Other browsers give none.
import { isAbort } from '../../engine/base/errors.ts';
import type { DroppedFile } from '../../session/types.ts';

export type Handle = FileSystemFileHandle | FileSystemDirectoryHandle;

declare global {
  interface Window {
    showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?(): Promise<Handle | null>;
  }
  interface FileSystemHandle {
    requestPermission?(options: { mode: 'read' }): Promise<PermissionState>;
  }
}

export const byName = (a: DroppedFile, b: DroppedFile) => (a.name < b.name ? -1 : 1);

/** Empty if the user cancels. Null if the browser has no such picker or refuses it, as it does in a frame. */
export async function pickHandles(): Promise<Handle[] | null> {
  try {
    return (await window.showOpenFilePicker?.({ multiple: true })) ?? null;
  } catch (error) {
    return isAbort(error) ? [] : null;
  }
}

/** Must be called before the drop event returns. */
export async function droppedHandles({ items }: DataTransfer): Promise<Handle[]> {
  const handles = await Promise.all([...items].map((item) => item.getAsFileSystemHandle?.().catch(() => null)));
  return handles.flatMap((handle) => handle ?? []);
}

/** Named as a drop of the same file or folder names them. */
export async function filesOfHandle(handle: Handle): Promise<DroppedFile[]> {
  if (handle.kind === 'file') return [{ name: handle.name, blob: await handle.getFile() }];
  const children: Handle[] = [];
  for await (const child of handle.values()) children.push(child as Handle);
  const files = (await Promise.all(children.map(filesOfHandle))).flat();
  return files.map(({ name, blob }) => ({ name: `${handle.name}/${name}`, blob })).sort(byName);
}

/** Null if the file has moved or the user refuses. The browser asks only just after a click. */
export async function reopenHandle(handle: Handle): Promise<DroppedFile[] | null> {
  try {
    await handle.requestPermission?.({ mode: 'read' });
    return await filesOfHandle(handle);
  } catch {
    return null;
  }
}

/** The engine's list of these comes with code that would make the first load grow. */
const SHAPEFILE_PART = /\.(?:shp|shx|dbf|prj|cpg)$/i;
const stemOf = (name: string) => name.replace(SHAPEFILE_PART, '.shp');

/** Whether a file came from a handle: it is that file, lies in that folder or archive, or is of the same shapefile. */
export const cameFrom = (handle: { name: string }, name: string) => stemOf(name.split('/')[0]) === stemOf(handle.name);
