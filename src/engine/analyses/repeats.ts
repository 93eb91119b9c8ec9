import type { Source } from '../sources/source.ts';
import type { Inputs } from './analysis.ts';

/** Makes a result that counts rows say whether they repeat. A script that asks for rows needs no such note. */
export async function lookForRepeats({ options, isLenient }: Inputs, { events }: Source): Promise<void> {
  if (options.count !== 'rows' || isLenient) await events?.lookForRepeats();
}
