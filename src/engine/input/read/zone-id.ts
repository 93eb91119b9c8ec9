import { bareValue, trimCell } from '../../base/text/number.ts';

/** Makes `7`, `007` and `7.0` one id, since spreadsheets and data frames turn each into the others. Null if missing. */
export function normalZoneId(id: string | number): string | null {
  const bare = bareValue(String(id));
  const text = /^[\d.]+$/.test(bare) ? bare : trimCell(String(id));
  if (/^(?:|null|nan|n\/a)$/i.test(text) || text === 'NA') return null;
  return /^\d+(?:\.0*)?$/.test(text) ? text.replace(/\.0*$/, '').replace(/^0+(?=\d)/, '') : text;
}
