// Recognises the part files of a counts folder by their first bytes.
import { startsWith } from '../../base/text/decoding.ts';

/** Every line of a counts folder begins with this. */
export const COUNTS_SIGNATURE = '{"hotspot":"';

export const isCounts = (head: Uint8Array) => startsWith(head, COUNTS_SIGNATURE);
