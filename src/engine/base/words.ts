// Formats numbers, lists and excerpts for messages.

/** Created lazily, since that takes 15 ms and whole numbers do not need it. */
let grouped: Intl.NumberFormat | undefined;

export function formatCount(value: number): string {
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(?:\d{3})+$)/g, ',');
  grouped ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
  return grouped.format(value);
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** Formats a share from 0 to 1 as a percentage, never rounding it to 0% or 100%. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return 'under 0.1%';
  if (share > 0.99 && share < 1 - 1e-9) return 'over 99%';
  return `${formatCount(Number((share * 100).toFixed(Math.abs(share) < 0.0195 ? 1 : 0)))}%`;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const value = bytes / 1000 ** power;
  return `${value.toFixed(power > 0 && value < 10 ? 1 : 0)} ${units[power]}`;
}

/** Shortens the user's text for a message, and keeps control characters out of terminals. */
export function excerpt(text: string, length = 200): string {
  const short = text.length > length ? `${text.slice(0, length)}…` : text;
  return short.replace(/\p{Cc}/gu, ' ');
}

export function listSome(items: string[], most = 12, length = 40): string {
  const shown = items.slice(0, most).map((item) => excerpt(item, length));
  return items.length > most ? `${shown.join(', ')} and ${formatCount(items.length - most)} more` : shown.join(', ');
}

/** `1.2 GB of 2.6 GB, 6,500,000 rows, about 2 s left` */
export function describeProgress(
  { bytes, totalBytes, rows, noun }: { bytes: number; totalBytes: number; rows: number; noun?: string },
  seconds: number,
): string {
  if (noun) return `${formatCount(bytes)} of ${plural(totalBytes, noun)}`;
  const left = (seconds * (totalBytes - bytes)) / bytes;
  const wait = left < 90 ? `${Math.ceil(left)} s` : `${Math.round(left / 60)} min`;
  return `${formatBytes(bytes)} of ${formatBytes(totalBytes)}${rows > 0 ? `, ${plural(rows, 'row')}` : ''}${bytes > 0 && seconds > 0.2 ? `, about ${wait} left` : ''}`;
}

/** `Trip_Pickup_DateTime` → `trip pickup date time` */
export function wordsOf(name: string): string {
  return name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})|(\p{L})(\d)/gu, '$1$3$5 $2$4$6')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}
