// Finds Delta Lake, Iceberg and Hudi tables, whose folders keep superseded files beside the live ones.
import { InputError } from '../../base/errors.ts';
import type { OpenFile } from './bytes.ts';
import { type Member, readText } from './input.ts';

/** Each pattern matches a path from the table's folder on. */
const LOGS: [kind: string, log: RegExp, reader: string][] = [
  ['a Delta Lake table', /(?<=^|\/)_delta_log\/.*\.(?:json|parquet)$/, 'delta_scan in DuckDB'],
  ['an Iceberg table', /(?<=^|\/)metadata\/(?:v\d+|\d+-[\w-]+)(?:\.gz)?\.metadata\.json$/, 'iceberg_scan in DuckDB'],
  ['a Hudi table', /(?<=^|\/)\.hoodie\/.*$/, 'Spark'],
];

export const isLogFolder = (name: string) => name === '_delta_log' || name === '.hoodie';

/** A Delta table that was only ever added to is just its files, if the log is whole and names them all. */
async function isOnlyAddedTo(open: OpenFile, logs: Member[], files: Member[]): Promise<boolean> {
  if (!logs.some(({ path }) => /_delta_log\/0+\.json$/.test(path))) return false;
  const added = new Set<string>();
  for (const { input } of logs.filter(({ path }) => path.endsWith('.json'))) {
    const text = await readText(open, input);
    if (/"(?:remove|deletionVector)"\s*:\s*\{/.test(text)) return false;
    for (const [, name] of text.matchAll(/"path"\s*:\s*"(?:[^"]*\/)?([^"/]*)"/g)) added.add(name);
  }
  return files.every(({ path }) => added.has(path.replace(/.*\//, '')));
}

/** Gives an error for each table that cannot be read file by file, with the start of the names of its files. */
export async function lakehouses(open: OpenFile, members: Member[]): Promise<{ start: string; error: InputError }[]> {
  const found = [];
  for (const [kind, log, reader] of LOGS) {
    const logs = members.filter(({ path }) => log.test(path));
    const startOf = ({ input }: Member) => input.name.replaceAll('\\', '/').replace(log, '');
    for (const start of new Set(logs.map(startOf))) {
      const own = logs.filter((member) => startOf(member) === start);
      const files = members.filter(
        (one) => /\.parquet$/.test(one.path) && !log.test(one.path) && startOf(one).startsWith(start),
      );
      if (await isOnlyAddedTo(open, own, files)) continue;
      const message = `this is ${kind}, whose files also hold rows that were since changed or deleted. Export its current rows as Parquet or CSV, for example with ${reader}.`;
      found.push({ start, error: new InputError(start.replace(/\/$/, '') || '.', message) });
    }
  }
  return found;
}
