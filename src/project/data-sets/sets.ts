// Groups files by their data set, and names the groups. The page and its worker both do this.
import { formatCount } from '../../engine/base/words.ts';

/** The files of each data set, in the order of their first files. A file that is in none stands alone. */
export function dataSetsOf<File extends { id: number; dataSet: number | null }>(files: File[]): File[][] {
  const sets = new Map<number, File[]>();
  for (const file of files) {
    const key = file.dataSet ?? -file.id;
    const members = sets.get(key) ?? [];
    members.push(file);
    sets.set(key, members);
  }
  return [...sets.values()];
}

/** What all the paths begin with, up to a slash. */
export function sharedFolder([first = '', ...others]: string[]): string {
  const folders = first.match(/[^\\/]*[\\/]/g) ?? [];
  while (!others.every((path) => path.startsWith(folders.join('')))) folders.pop();
  return folders.join('');
}

/** The name of the only file, or of the archive or folder that they share, or else of the first. */
export function nameOfFiles(files: { name: string }[]): string {
  const names = files.map(({ name }) => name);
  if (names.length === 1) return names[0];
  return sharedFolder(names).slice(0, -1) || `${names[0]} and ${formatCount(names.length - 1)} more`;
}
