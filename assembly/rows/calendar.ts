// The host supplies this function: see `dateJudge` in src/engine/input/read/plain-rows.ts.
/** Parses the date at [start, end). Returns 32 × its day number + five bits of date-order evidence, or NaN. */
export declare function judgeDate(start: usize, end: usize): f64;
