// Collects what the object around a list of records (the "wrapper") says of their fields, CRS and total number.
import { LIMITS } from '../../../base/limits.ts';
import { formatCount, plural } from '../../../base/words.ts';
import { isObject } from '../features/feature.ts';
import { esriCrs } from './esri.ts';

/** Matches the path of a list that describes the columns of another list. */
export const HEADER = /(?:^|\.)(?:columns|fields|cols|headers?|column_?names)$/i;
const CRS_OR_PAGING = /(?:^|\.)(?:crs|spatialReference|exceededTransferLimit|endOfRecords)\b/;
const TOTAL = /^(?:result\.total|total_count|nhits|numberMatched|totalFeatures|hits\.total\.value)$/;

interface Field {
  /** Null for a portal's internal metadata field. */
  name: string | null;
  isEpoch: boolean;
  /** The names of the field's parts, where its value is a list. */
  parts?: string[];
}

function fieldOf(described: unknown): Field {
  if (!isObject(described)) return { name: String(described), isEpoch: false };
  const { fieldName, name, id, label, type, dataTypeName, subColumnTypes } = described;
  return {
    name: dataTypeName === 'meta_data' ? null : String(fieldName ?? name ?? id ?? label),
    isEpoch: type === 'esriFieldTypeDate',
    parts: Array.isArray(subColumnTypes) ? subColumnTypes.map(String) : undefined,
  };
}

/** Reads the `crs` member that GeoJSON had before RFC 7946. */
export function namedCrs(properties: unknown): string | undefined {
  if (!isObject(properties)) return undefined;
  const { name, code } = properties;
  return typeof name === 'string' ? name : code === undefined ? undefined : `EPSG:${code}`;
}

export class Wrapper {
  fields: Field[] = [];
  private fieldsPath: string | undefined;
  private readonly members = new Map<string, unknown>();

  addMember(path: string, value: unknown): void {
    if (path.length < 100 && this.members.size < 100 && (CRS_OR_PAGING.test(path) || TOTAL.test(path)))
      this.members.set(path, value);
  }

  addFields(path: string, described: unknown[]): void {
    if (path === this.fieldsPath && this.fields.length > LIMITS.columns) return;
    this.fields = (path === this.fieldsPath ? this.fields : []).concat(described.map(fieldOf));
    this.fieldsPath = path;
  }

  /** In concatenated documents, each one's list of fields replaces the one before. */
  endDocument(): void {
    this.fieldsPath = undefined;
  }

  get crs(): string | undefined {
    return namedCrs(this.under('crs.properties.')) ?? esriCrs(this.under('spatialReference.'));
  }

  /** Returns a warning if the file is only one page of a service's results, which would pass for the whole. */
  shortfall(count: number): string | undefined {
    const fix = 'Fetch the other pages too, or use the full export.';
    const members = [...this.members];
    const isCut = members.some(([path, value]) => path.endsWith('exceededTransferLimit') && value === true);
    if (isCut || this.members.get('endOfRecords') === false)
      return `The service says that it has more than these ${plural(count, 'record')}. ${fix}`;
    const total = Number(members.find(([path]) => TOTAL.test(path))?.[1]);
    return total > count
      ? `It holds ${formatCount(count)} of the service's ${plural(total, 'record')}. ${fix}`
      : undefined;
  }

  private under(prefix: string): Record<string, unknown> {
    const members = [...this.members].filter(([path]) => path.startsWith(prefix));
    return Object.fromEntries(members.map(([path, value]) => [path.slice(prefix.length), value]));
  }
}
