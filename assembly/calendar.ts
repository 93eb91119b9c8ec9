/** Imported from src/engine/calendar.ts. */
export declare function dayNumber(year: i32, month: i32, day: i32): f64;
