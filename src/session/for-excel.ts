// Excel reads a CSV in the computer's legacy encoding unless it begins with a byte order mark.
import type { ExportRequest } from './types.ts';

export const BYTE_ORDER_MARK = '\ufeff';

/** Graded answers are no tables to open, and must keep their bytes. */
export const isTable = (request: ExportRequest) =>
  request.kind === 'result' ? request.format === 'csv' : request.kind === 'events' || request.kind === 'matches';

/** ASCII is the same in every encoding, so a table of nothing else gets no mark and equals the command's. */
export const needsMark = (text: string) => /\P{ASCII}/u.test(text);
