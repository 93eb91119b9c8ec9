// AssemblyScript. The pages of a Parquet column, straight to doubles. Loads and stores reach up to 32 bytes past their data.
export { decodePlain } from './plain';
export { countPresent, decodeRuns, spreadOverNulls } from './runs';
export { unsnappy } from './snappy';

/** All memory from here on is the caller's to lay out. */
export const room = (__heap_base + 15) & ~15;
