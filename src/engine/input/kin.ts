// Lends the layout of files with the same columns to further ones, which are then only checked against it.
import { type Bounds, emptyBounds, unionBounds } from '../base/geometry.ts';
import type { ReadOptions } from '../base/options/table.ts';
import { share } from './detect/cells.ts';
import { samplePoints } from './detect/place.ts';
import { type Layout, placeColumns, type Table, timeColumns } from './read/layout.ts';

/** So many files must be found alike, each by itself, before any is taken on trust. */
export const AGREEING = 3;
/** The rows by which a further file is checked. */
export const GLIMPSE_ROWS = 32;
/** In degrees, about 50 km. */
const LEAST_MARGIN = 0.5;

/** What the files that gave one layout were like. */
interface Precedent {
  layout: Layout;
  files: number;
  spellings: Set<string>;
  area: Bounds;
  /** The columns that none of them filled, which may be the better place or time in a file that does. */
  empty: number[];
}

const isEmpty = ({ rows }: Table, column: number) => rows.every((row) => !row[column]?.trim());
const pointsOf = (table: Table, { place }: Layout) => (place.kind === 'zoneId' ? [] : samplePoints(table, place));

/** How the first places and times are written. The length of a number matters in a time, where it tells the unit. */
function spellingOf({ rows }: Table, { place, time }: Layout): string {
  const spelled = (column: number, digits: RegExp) => {
    const cells = rows.slice(0, GLIMPSE_ROWS).map((row) => row[column] ?? '');
    return [
      ...new Set(
        cells
          .join('\n')
          .replace(digits, '9')
          .replace(/[a-z]+/gi, 'a')
          .split('\n'),
      ),
    ].sort();
  };
  return JSON.stringify([
    placeColumns(place).map((column) => spelled(column, /\d+/g)),
    timeColumns(time).map((column) => spelled(column, /(?<=:\d\d\.)\d+|\d\d?/g)),
  ]);
}

function fits(table: Table, { layout, spellings, area, empty }: Precedent): boolean {
  const isNear = (value: number, axis: number) => {
    const margin = Math.max(LEAST_MARGIN, (area[axis + 2] - area[axis]) / 10);
    return value >= area[axis] - margin && value <= area[axis + 2] + margin;
  };
  return (
    spellings.has(spellingOf(table, layout)) &&
    empty.every((column) => isEmpty(table, column)) &&
    (layout.place.kind === 'zoneId' || share(pointsOf(table, layout), (point) => point.every(isNear)) >= 0.9)
  );
}

/** Files with the same format and columns. */
export class Kin {
  /** The layouts that were detected under each set of options, by their text. */
  private readonly found = new Map<string, Map<string, Precedent>>();

  /** Null if the file needs a detection of its own, as it does if it is like files that were read in two ways. */
  layoutFor(table: Table, options: ReadOptions): Layout | null {
    const precedents = [...(this.found.get(JSON.stringify(options))?.values() ?? [])];
    const [one, other] = precedents.length > AGREEING ? [] : precedents.filter((precedent) => fits(table, precedent));
    if (!one || other || one.files < AGREEING || one.layout.columns.join() !== table.columns.join()) return null;
    return { ...one.layout, format: table.format };
  }

  learn(table: Table, options: ReadOptions, layout: Layout): void {
    const [key, text] = [options, { ...layout, format: undefined }].map((value) => JSON.stringify(value));
    const precedents = this.found.get(key) ?? new Map<string, Precedent>();
    const { files = 0, spellings = new Set<string>(), area = emptyBounds(), empty } = precedents.get(text) ?? {};
    precedents.set(text, {
      layout,
      files: files + 1,
      spellings: spellings.add(spellingOf(table, layout)),
      area: pointsOf(table, layout).reduce((all, [x, y]) => unionBounds(all, [x, y, x, y]), area),
      empty: (empty ?? [...table.columns.keys()]).filter((column) => isEmpty(table, column)),
    });
    this.found.set(key, precedents);
  }
}
