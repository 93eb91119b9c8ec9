// Spark empties its output folder before it writes, so that folder must hold nothing but earlier counts.

import { UsageError } from '../base/errors.ts';
import { COUNTS_SIGNATURE } from '../input/formats/counts.ts';
import { literalPath, sqlString, view } from './sql-text.ts';

/** Refuses an output folder that, from the text of the paths alone, may hold the data. */
export function refuseOutput(output: string, inputs: string[]): void {
  const folder = (path: string) => `${path.replace(/^file:(?:\/\/)?|^(?:\.\/)+/, '').replace(/\/+$/, '')}/`;
  const isTop = /^(?:\w+:\/\/[^/]*|~|\.{0,2}|(?:\.\.\/)+\.\.)\/$/.test(folder(output));
  if (isTop || inputs.some((input) => folder(input).startsWith(folder(output))))
    throw new UsageError(
      'Spark empties the output folder, and this one may hold the data. Name a new folder for the counts.',
    );
}

/**
 * Repeats the check in SQL, since relative paths, links and globs can be resolved only where the job runs. SQL cannot
 * list a folder that may not exist, so a marker file is written first, which also gives the folder's full path.
 */
export function outputGuard(output: string, inputs: string[]): string {
  const marker = `${output.replace(/\/+$/, '')}/_hotspot-check`;
  const files = (name: string, format: string, path: string) =>
    `CREATE OR REPLACE TEMPORARY VIEW ${name} USING ${format} OPTIONS (path ${sqlString(path)}, recursiveFileLookup 'true');`;
  const stop = (file: string) =>
    `SELECT raise_error(concat('The job would delete ', ${file}, '. Name a new folder for the counts.'))`;
  return `-- Stop if the output folder holds the data, or anything else but counts.
INSERT OVERWRITE DIRECTORY ${sqlString(marker)} USING text SELECT 'hotspot';
${files('marker', 'binaryFile', literalPath(marker))}
${inputs.map((path, at) => files(`listing_${at}`, 'binaryFile', path)).join('\n')}
${view('listing')} ${inputs.map((_, at) => `SELECT path FROM listing_${at}`).join(' UNION ALL ')};
${stop('path')} FROM listing
WHERE startswith(path, (SELECT regexp_replace(min(path), '_hotspot-check/[^/]*$', '') FROM marker));
${files('earlier', 'text', literalPath(output))}
${stop('input_file_name()')} FROM earlier WHERE NOT startswith(value, ${sqlString(COUNTS_SIGNATURE)});`;
}
