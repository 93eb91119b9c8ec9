import { DAY } from '../calendar.ts';

/** Seconds that a zone's clocks are ahead of UTC at a UTC time. */
export type ZoneOffset = (utc: number) => number;

const known = new Map<string, ZoneOffset | null>();

function lookUp(timeZone: string): ZoneOffset {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const exact: ZoneOffset = (utc) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\-\u2212])(\d+):(\d+)(?::(\d+))?/.exec(format.format(utc * 1000)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) || 0;
  };
  // Intl takes microseconds a call, so ask once a day, except on days when the clocks change (NaN).
  const byDay = new Map<number, number>();
  return (utc) => {
    const day = Math.floor(utc / DAY);
    let offset = byDay.get(day);
    if (offset === undefined) {
      offset = exact(day * DAY);
      if (offset !== exact((day + 1) * DAY)) offset = Number.NaN;
      byDay.set(day, offset);
    }
    return Number.isNaN(offset) ? exact(utc) : offset;
  };
}

/** Null for a name that is not a time zone. */
export function zoneOffset(timeZone: string): ZoneOffset | null {
  if (!known.has(timeZone)) {
    if (known.size > 1000) known.clear();
    try {
      known.set(timeZone, lookUp(timeZone));
    } catch {
      known.set(timeZone, null);
    }
  }
  return known.get(timeZone) ?? null;
}

const NORTH_AMERICA: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
const OFFSET = /^(?:Z|UTC|GMT)?(?:\s*([+-])(\d{1,2})(?::?(\d\d))?)?(?:\s*[([].*[)\]]| [A-Z]{3,5})?$/;

/** Whether text after a clock is an offset or a zone's name, and not damage. */
export function isZoneSuffix(suffix: string): boolean {
  return OFFSET.test(suffix) || /^(?:[A-Z]{2,5}|\[?[A-Za-z]+(?:\/[\w+-]+)+\]?)$/.test(suffix);
}

/** The offset that a suffix such as `Z`, `-05:00` or `America/Chicago` gives a wall clock, or NaN. */
export function offsetOfSuffix(suffix: string, wallClock: number): number {
  const match = OFFSET.exec(suffix);
  if (match) return (match[1] === '-' ? -1 : 1) * (Number(match[2] ?? 0) * 3600 + Number(match[3] ?? 0) * 60);
  if (suffix in NORTH_AMERICA) return NORTH_AMERICA[suffix] * 3600;
  const offset = suffix.includes('/') || suffix === 'CET' ? zoneOffset(suffix.replace(/[[\]]/g, '')) : null;
  return offset ? offset(wallClock - offset(wallClock)) : Number.NaN;
}
