// Surveys the start of a file of features for its columns, sample rows and kind of geometry.
import { InputError } from '../../../base/errors.ts';
import { HEAD_ROWS, LIMITS, MiB } from '../../../base/limits.ts';
import { formatCount } from '../../../base/words.ts';
import type { Table } from '../../read/layout.ts';
import type { RawFeature } from '../../zones/features.ts';
import { Columns, cellOf, GEOMETRY_COLUMNS, positionCells } from './columns.ts';
import { type FeatureReader, geometryKind, pointsIn, type Reading, type Shape, unlessWgs84 } from './feature.ts';

/** The survey stops looking for new properties here, unless it is asked to be thorough. */
const ENOUGH = { features: 20_000, bytes: 16 * MiB };
/** Rows past the head are kept until each column has this many values for detection to judge. */
const VALUES_TO_JUDGE = 20;

export class Survey {
  count = 0;
  hasPoints = false;
  /** Set if some x is too large to be degrees. */
  looksProjected = false;
  /** Set if some item has a geometry member, even a null one, and so is not a plain record. */
  mayHaveShapes = false;
  readonly shapes: Record<Shape, number> = { points: 0, lines: 0, polygons: 0 };
  readonly columns = new Columns(GEOMETRY_COLUMNS);
  private readonly rows: string[][] = [];
  private readonly filled: number[] = [];

  /** The commoner of points and polygons, or lines if there are neither. */
  get shape(): Shape | null {
    const { points, lines, polygons } = this.shapes;
    if (points + polygons === 0) return lines > 0 ? 'lines' : null;
    return points > polygons ? 'points' : 'polygons';
  }

  add(feature: RawFeature): void {
    const { filled, rows } = this;
    const shape = geometryKind(feature.geometry);
    if (shape) this.shapes[shape]++;
    if (feature.geometry !== undefined) this.mayHaveShapes = true;
    const values = this.columns.valuesOf(feature);
    const [position] = pointsIn(feature.geometry);
    if (shape === 'points' || position !== undefined) this.hasPoints = true;
    if (position !== undefined) [values[0], values[1]] = positionCells(position);
    if (Math.abs(Number(values[0])) > 360) this.looksProjected = true;

    const isFilled = (value: unknown) => value !== null && value !== undefined && value !== '';
    const isNews = (value: unknown, column: number) => (filled[column] ?? 0) < VALUES_TO_JUDGE && isFilled(value);
    if (this.count++ >= HEAD_ROWS && (rows.length >= 2 * HEAD_ROWS || !values.some(isNews))) return;
    rows.push(values.map(cellOf));
    values.forEach((value, column) => {
      if (isFilled(value)) filled[column] = (filled[column] ?? 0) + 1;
    });
  }

  table(): Pick<Table, 'columns' | 'rows' | 'named'> {
    const { names } = this.columns;
    const first = this.hasPoints ? 0 : GEOMETRY_COLUMNS.length;
    const columns = names.slice(first);
    return { columns, named: true, rows: this.rows.map((row) => columns.map((_, at) => row[first + at] ?? '')) };
  }
}

function hasSeenEnough(survey: Survey, reading: Reading, isThorough: boolean): boolean {
  const { shape, count } = survey;
  if (count < HEAD_ROWS && reading.bytes < ENOUGH.bytes) return false;
  // The first points may come after any number of lines, and GeoJSON may name its system at the very end.
  if (survey.mayHaveShapes && (shape === null || shape === 'lines')) return false;
  if (reading.hasSchema) return true;
  if (isThorough || (survey.looksProjected && reading.crs === undefined)) return false;
  return count >= ENOUGH.features || reading.bytes >= ENOUGH.bytes;
}

export async function surveyTable(name: string, read: FeatureReader, reading: Reading, isThorough: boolean) {
  const survey = new Survey();
  let isWhole = true;
  for await (const features of read(reading)) {
    for (const feature of features) survey.add(feature);
    if (survey.columns.isOverfull) {
      const cause = `it has over ${formatCount(LIMITS.columns)} different properties. Export just those that you need.`;
      throw new InputError(reading.input.name, cause);
    }
    isWhole = !hasSeenEnough(survey, reading, isThorough);
    if (!isWhole) break;
  }
  if (survey.count === 0) {
    const cause = 'it holds no features or records. Check that it was exported in full.';
    throw new InputError(reading.input.name, [cause, ...reading.notes].join(' '));
  }
  const { label, crs, hasSchema } = reading;
  const features = { label, shape: survey.shape, hasPoints: survey.hasPoints, mayHaveMore: !isWhole && !hasSchema };
  const stated = survey.hasPoints ? unlessWgs84(crs) : undefined;
  return {
    ...survey.table(),
    crs: stated === undefined ? undefined : { column: 0, name: stated },
    format: { kind: 'records', name, rowGroups: [], clocks: [], features },
  } satisfies Table;
}
