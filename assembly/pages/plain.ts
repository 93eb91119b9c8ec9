/** The order must match `PLAIN_TYPES` in src/engine/input/formats/parquet/decode.ts. */
enum Type {
  DOUBLE,
  FLOAT,
  INT32,
  INT64,
  INT96,
  DATE,
  MILLIS,
  MICROS,
  NANOS,
}

const DAY = 86_400;
const JULIAN_DAY_OF_1970 = 2_440_588;

function floorDivide(value: i64, by: i64): f64 {
  const sign = value >> 63;
  return f64(i64(u64(value ^ sign) / u64(by)) ^ sign);
}

/** Decodes `count` values in Parquet's PLAIN encoding to doubles. Timestamps become whole seconds. */
export function decodePlain(type: Type, start: usize, count: usize, into: usize): void {
  const end = into + 8 * count;
  let from = start;
  let to = into;
  if (type === Type.DOUBLE) memory.copy(into, start, 8 * count);
  if (type === Type.FLOAT) for (; to < end; to += 8, from += 4) store<f64>(to, load<f32>(from));
  if (type === Type.INT32) for (; to < end; to += 8, from += 4) store<f64>(to, load<i32>(from));
  if (type === Type.DATE) for (; to < end; to += 8, from += 4) store<f64>(to, f64(load<i32>(from)) * DAY);
  if (type === Type.INT64) for (; to < end; to += 8, from += 8) store<f64>(to, f64(load<i64>(from)));
  if (type === Type.INT96)
    for (; to < end; to += 8, from += 12)
      store<f64>(
        to,
        (f64(load<i32>(from, 8)) - JULIAN_DAY_OF_1970) * DAY + floorDivide(load<i64>(from), 1_000_000_000),
      );
  if (type < Type.MILLIS) return;
  const ticks = type === Type.MILLIS ? 1000 : type === Type.MICROS ? 1_000_000 : 1_000_000_000;
  for (; to < end; to += 8, from += 8) store<f64>(to, inline.always(floorDivide(load<i64>(from), ticks)));
}
