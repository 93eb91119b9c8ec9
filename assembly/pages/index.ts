// AssemblyScript that decodes Parquet pages to doubles. Loads and stores reach up to 32 bytes past their data.
export { decodePlain } from './plain';
export { countPresent, decodeRuns, spreadOverNulls } from './runs';
export { unsnappy } from './snappy';

/** The address from which the caller may lay out memory as it likes. */
export const room = (__heap_base + 15) & ~15;
