import { DAY } from '../../base/time/calendar.ts';

/** Seconds that a zone's clocks are ahead of UTC at a UTC time. */
export type ZoneOffset = (utc: number) => number;

const known = new Map<string, ZoneOffset | null>();

function lookUp(timeZone: string): ZoneOffset {
  // Detection tries every file in UTC, so avoid Intl here: it takes tens of milliseconds to load its zones.
  if (timeZone === 'UTC') return () => 0;
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const exact: ZoneOffset = (utc) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\-\u2212])(\d+):(\d+)(?::(\d+))?/.exec(format.format(utc * 1000)) ?? [];
    return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) || 0;
  };
  // Intl takes microseconds a call, so offsets are cached by day. NaN marks a day on which the clocks change.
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

/** Hours ahead of UTC, each with the abbreviations that mean that offset unless `LOCAL` overrides them. */
const USUAL = `-11 SST;-10 HST;-9 AKST HDT;-8 PST AKDT;-7 MST PDT;-6 CST MDT;-5 EST CDT COT PET;-4 AST EDT CLT VET BOT;\
-3.5 NST;-3 ADT BRT ART CLST UYT;-2.5 NDT;-2 BRST;0 UT;1 BST WEST WAT MEZ;2 CEST MESZ MEST SAST CAT;3 EEST MSK EAT IDT TRT;\
3.5 IRST;5 PKT;5.75 NPT;7 WIB ICT;8 AWST HKT SGT MYT PHT WITA;9 JST KST WIT;9.5 ACST;10 AEST ChST;10.5 ACDT;11 AEDT;12 NZST;13 NZDT`;

const ABBREVIATIONS = new Map(
  USUAL.split(';').flatMap((entry) => {
    const [hours, ...names] = entry.split(' ');
    return names.map((name) => [name, Number(hours)]);
  }),
);

/** Abbreviations that several countries use, with the zones in which they have another meaning. */
const LOCAL: [abbreviation: string, zones: RegExp, hours: number][] = [
  ['CST', /Shanghai|Chongqing|Harbin|Taipei|Maca[uo]|PRC|ROC$/i, 8],
  ['CST', /Havana|Cuba/i, -5],
  ['CDT', /Havana|Cuba/i, -4],
  ['PST', /Manila/i, 8],
  ['BST', /Dhaka|Dacca/i, 6],
  ['AST', /Riyadh|Baghdad|Qatar|Kuwait|Bahrain|Aden/i, 3],
  ['SST', /Singapore/i, 8],
  ['GST', /Dubai|Muscat/i, 4],
  ['IST', /Kolkata|Calcutta|Colombo/i, 5.5],
  ['IST', /Dublin|Eire/i, 1],
  ['IST', /Jerusalem|Tel_Aviv|Israel/i, 2],
];

/** People write these abbreviations all year round, so each stands for a zone including its summer time. */
const ALL_YEAR = new Map([
  ['CET', 'CET'],
  ['EET', 'EET'],
  ['WET', 'WET'],
  ['ET', 'America/New_York'],
  ['CT', 'America/Chicago'],
  ['MT', 'America/Denver'],
  ['PT', 'America/Los_Angeles'],
]);

const localHours = (suffix: string, timeZone: string) =>
  LOCAL.find(([abbreviation, zones]) => abbreviation === suffix && zones.test(timeZone))?.[2];

/** Returns a warning if times with this suffix may be converted wrongly or not at all, and otherwise null. */
export function zoneDoubt(suffix: string, timeZone: string): string | null {
  const offset = offsetOfSuffix(suffix, 0, timeZone);
  const fix = 'write an offset such as +05:30 in its place';
  if (Number.isNaN(offset))
    return `"${suffix}" does not name one time zone, so its times are untimed. Leave the times as written, or ${fix}.`;
  const target = zoneOffset(timeZone);
  const isAtHome = [1.736e9, 1.752e9].some((utc) => Math.abs((target?.(utc) ?? 0) - offset) <= 3 * 3600);
  if (isAtHome || !LOCAL.some(([abbreviation]) => abbreviation === suffix)) return null;
  return `"${suffix}" has several meanings, and was read as UTC${offset < 0 ? '' : '+'}${offset / 3600}. If that is wrong, ${fix}.`;
}

const OFFSET = /^(?:Z|UTC|GMT)?(?:\s*([+-])(\d{1,2})(?::?(\d\d))?)?(?:\s*[([].*[)\]]| [A-Z]{3,5})?$/;

/** Whether text after a clock is an offset or a zone's name, and not damage. */
export function isZoneSuffix(suffix: string): boolean {
  return OFFSET.test(suffix) || /^(?:[A-Z]{2,5}|ChST|\[?[A-Za-z]+(?:\/[\w+-]+)+\]?)$/.test(suffix);
}

/** The offset in seconds that a suffix such as `Z` or `America/Chicago` means, or NaN. `timeZone` is the user's. */
export function offsetOfSuffix(suffix: string, wallClock: number, timeZone: string): number {
  const match = OFFSET.exec(suffix);
  if (match) return (match[1] === '-' ? -1 : 1) * (Number(match[2] ?? 0) * 3600 + Number(match[3] ?? 0) * 60);
  const hours = localHours(suffix, timeZone) ?? ABBREVIATIONS.get(suffix);
  if (hours !== undefined) return hours * 3600;
  const zone = suffix.includes('/') ? suffix.replace(/[[\]]/g, '') : ALL_YEAR.get(suffix);
  const offset = zone === undefined ? null : zoneOffset(zone);
  return offset ? offset(wallClock - offset(wallClock)) : Number.NaN;
}

/**
 * The offsets of a zone that a file states by name or as `+05:30`, in whole minutes as a written time has them.
 * Null for UTC itself, and for what names no zone.
 */
export function statedOffset(zone: string): ZoneOffset | null {
  const name = zone.replace(/^(?:dateutil\/|Etc\/(?=UTC$|GMT$))/, '');
  if (OFFSET.test(name)) {
    const fixed = offsetOfSuffix(name, 0, 'UTC');
    return fixed === 0 ? null : () => fixed;
  }
  const exact = zoneOffset(name);
  return exact && ((utc) => Math.round(exact(utc) / 60) * 60);
}

/** Formats an offset in seconds as, for example, `-05:00`. */
export function offsetText(offset: number): string {
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 3600), (Math.abs(offset) / 60) % 60];
  return `${offset < 0 ? '-' : '+'}${String(hours).padStart(2, '0')}:${String(minutes).padStart(2, '0')}`;
}
