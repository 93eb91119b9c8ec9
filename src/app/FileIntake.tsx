// The ways files come in: a drop anywhere on the page, and two pickers.
import { type ChangeEvent, createRef, useEffect, useState } from 'react';
import { asInputError } from '../engine/base/errors.ts';
import type { DroppedFile } from '../session/types.ts';
import { byName, droppedHandles, filesOfHandle, pickHandles } from './memory/handles.ts';
import { holdHandles } from './memory/held-handles.ts';
import { addFiles } from './state/files.ts';

const filePicker = createRef<HTMLInputElement>();
const folderPicker = createRef<HTMLInputElement>();

/** Prefers the picker that gives handles, since only those can open a file again on a later visit. */
export async function pickFiles(): Promise<void> {
  const handles = await pickHandles();
  if (!handles) return filePicker.current?.click();
  if (handles.length === 0) return;
  addFiles(Promise.all(handles.map(filesOfHandle)).then((files) => files.flat()));
  holdHandles(handles);
}

/** The folder picker that gives handles refuses Documents and Downloads, so it is not used. */
export const pickFolder = () => folderPicker.current?.click();

async function filesIn(entry: FileSystemEntry): Promise<DroppedFile[]> {
  if (entry.isFile) {
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  const children: FileSystemEntry[] = [];
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) children.push(...batch);
  return (await Promise.all(children.map(filesIn))).flat();
}

/** The items must be taken before the event returns, after which the browser empties them. */
async function droppedFiles({ items }: DataTransfer): Promise<DroppedFile[]> {
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    const blob = item.getAsFile();
    if (!entry?.isDirectory) return blob ? [{ name: blob.name, blob }] : [];
    const files = await filesIn(entry).catch((error) => {
      throw asInputError(
        entry.name,
        error,
        (cause) => `the folder could not be read (${cause}). Choose its files instead.`,
      );
    });
    // An empty folder gets the error of an empty file.
    return files.length > 0 ? files.sort(byName) : [{ name: entry.name, blob: new Blob() }];
  });
  return (await Promise.all(found)).flat();
}

function onPicked({ target }: ChangeEvent<HTMLInputElement>): void {
  const files = [...(target.files ?? [])].map((blob) => ({ name: blob.webkitRelativePath || blob.name, blob }));
  if (files.length > 0) addFiles(target.webkitdirectory ? files.sort(byName) : files);
  // So that choosing the same file again is noticed.
  target.value = '';
}

export function FileIntake() {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent, transfer: DataTransfer) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event, event.dataTransfer);
        },
        listening,
      );
    on('dragover', () => setIsOver(true));
    on('dragleave', ({ relatedTarget }) => setIsOver(relatedTarget !== null));
    on('drop', (_, transfer) => {
      setIsOver(false);
      addFiles(droppedFiles(transfer));
      droppedHandles(transfer).then(holdHandles);
    });
    return () => listening.abort();
  }, []);
  return (
    <>
      <input ref={filePicker} type="file" multiple hidden aria-label="Files" onChange={onPicked} />
      <input
        ref={folderPicker}
        type="file"
        hidden
        aria-label="Folder"
        onChange={onPicked}
        {...{ webkitdirectory: '' }}
      />
      {isOver && <div className="drop-veil">Drop to add</div>}
    </>
  );
}
