// Imported from src/engine/input/read/plain-rows.ts.
/** For a date's text in memory: 32 times its day number, plus five bits of evidence. NaN if it is no plain date. */
export declare function judgeDate(start: usize, end: usize): f64;
