// Flattens the properties of features into columns. A nested one is named by its path, as in `location.latitude`.
import { LIMITS } from '../../../base/limits.ts';
import type { RawFeature } from '../../zones/features.ts';
import { isGeometry, isObject } from './feature.ts';

/** The first two columns of a table whose features have points. */
export const GEOMETRY_COLUMNS = ['geometry.x', 'geometry.y'];

/** A node in a tree of property paths, which saves joining a path for every value. */
interface Branch {
  name: string;
  column?: number;
  children?: Map<string, Branch>;
}

export class Columns {
  readonly names: string[];
  /** Set once the features have more properties than the limit on columns. */
  isOverfull = false;
  private readonly numbers: Map<string, number>;
  private readonly root: Branch = { name: '' };

  constructor(names: string[] = []) {
    this.names = [...names];
    this.numbers = new Map(names.map((name, column) => [name, column]));
  }

  /** Returns the feature's values as a sparse array by column. A new property gets the next column. */
  valuesOf({ id, properties }: RawFeature): unknown[] {
    const values: unknown[] = [];
    if (id !== undefined) this.put(values, this.root, properties?.id === undefined ? 'id' : 'fid', id);
    if (isObject(properties)) for (const key in properties) this.put(values, this.root, key, properties[key]);
    return values;
  }

  private put(values: unknown[], parent: Branch, key: string, value: unknown): void {
    parent.children ??= new Map();
    let branch = parent.children.get(key);
    if (!branch) {
      if (this.isOverfull) return;
      branch = { name: parent === this.root ? key : `${parent.name}.${key}` };
      parent.children.set(key, branch);
    }
    if (isObject(value) && !isGeometry(value)) {
      for (const inner in value) this.put(values, branch, inner, value[inner]);
      return;
    }
    branch.column ??= this.columnOf(branch.name);
    if (branch.column !== undefined) values[branch.column] = value;
  }

  private columnOf(name: string): number | undefined {
    if (!this.numbers.has(name)) {
      if (this.names.length >= LIMITS.columns) this.isOverfull = true;
      else this.numbers.set(name, this.names.push(name) - 1);
    }
    return this.numbers.get(name);
  }
}

export function cellOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined || Number.isNaN(value)) return '';
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return value.length > 1 ? `[${value.map(cellOf).join(', ')}]` : cellOf(value[0]);
  if (!isGeometry(value)) return JSON.stringify(value);
  const isPoint = value.type === 'Point' && Array.isArray(value.coordinates);
  return isPoint ? `POINT (${value.coordinates.map(cellOf).join(' ')})` : `(${value.type})`;
}

/** Turns a position from `pointsIn` into the two geometry cells. */
export function positionCells(position: unknown): string[] {
  return Array.isArray(position) ? [cellOf(position[0]), cellOf(position[1])] : [cellOf(position), cellOf(position)];
}
