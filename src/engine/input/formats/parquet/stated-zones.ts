// Parquet stores instants with no zone. Arrow and pandas note each column's zone among the file's metadata.
import type { FileMetaData } from 'hyparquet';

type Stated = [column: string, zone: string];

/** Positions of fields in the tables of Arrow's Message.fbs and Schema.fbs. */
const SLOTS = { header: 2, fields: 1, name: 0, typeKind: 2, type: 3, timezone: 1 };
const TIMESTAMP = 10;

/** The schema is a FlatBuffer, in base 64. An offset that leads outside it throws. */
function arrowZones(base64: string): Stated[] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const follow = (at: number) => at + view.getUint32(at, true);
  /** Where a table's field lies, or 0 if it is left out. */
  const fieldAt = (table: number, slot: number) => {
    const vtable = table - view.getInt32(table, true);
    const offset = 4 + 2 * slot < view.getUint16(vtable, true) ? view.getUint16(vtable + 4 + 2 * slot, true) : 0;
    return offset && table + offset;
  };
  const textIn = (table: number, slot: number) => {
    if (!fieldAt(table, slot)) return '';
    const start = follow(fieldAt(table, slot));
    return new TextDecoder().decode(bytes.subarray(start + 4, start + 4 + view.getUint32(start, true)));
  };
  // The message follows its length, which since Arrow 0.15 follows a marker.
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const fields = follow(fieldAt(follow(fieldAt(message, SLOTS.header)), SLOTS.fields));
  const stated: Stated[] = [];
  for (let index = 0; index < view.getUint32(fields, true); index++) {
    const field = follow(fields + 4 + 4 * index);
    if (view.getUint8(fieldAt(field, SLOTS.typeKind)) === TIMESTAMP)
      stated.push([textIn(field, SLOTS.name), textIn(follow(fieldAt(field, SLOTS.type)), SLOTS.timezone)]);
  }
  return stated;
}

function pandasZones(json: string): Stated[] {
  const { columns }: { columns: { name: unknown; field_name?: unknown; metadata?: { timezone?: unknown } }[] } =
    JSON.parse(json);
  return columns.map((one) => [String(one.field_name ?? one.name), String(one.metadata?.timezone ?? '')]);
}

/** Maps column names to time zones. Where both Arrow and pandas state one, Arrow's wins. */
export function statedZones({ key_value_metadata: entries = [] }: FileMetaData): Map<string, string> {
  const under = (key: string, read: (text: string) => Stated[]) => {
    const text = entries.find((entry) => entry.key === key)?.value;
    try {
      return text ? read(text).filter(([, zone]) => zone !== '') : [];
    } catch {
      // Damaged metadata is ignored: the rows can still be read, with their times in UTC.
      return [];
    }
  };
  return new Map([...under('pandas', pandasZones), ...under('ARROW:schema', arrowZones)]);
}
