// Detects the coordinate system of a table's positions: plain degrees, longitudes from 0° to 360°, or a named CRS.
import { InputError, UsageError } from '../../base/errors.ts';
import { emptyBounds, isDegrees, unionBounds } from '../../base/geometry.ts';
import { mention } from '../../base/options/mention.ts';
import type { ReadOptions } from '../../base/options/table.ts';
import { excerpt, listSome } from '../../base/words.ts';
import { type Layout, placeColumns, type Table } from '../read/layout.ts';
import { isPast180, runsTo360 } from '../read/longitudes.ts';
import { parsePosition } from '../read/position.ts';
import { valuesOf } from './cells.ts';
import { type Coordinates, looksProjected, type Pair, pointOfRow, samplePoints } from './place.ts';
import { unplaced } from './unplaced.ts';

export const WGS_84 = 4326;
const ROWS_SHOWN = 3;

export function isTo360(points: Pair[]): boolean {
  const others = points.filter(([x, y]) => isDegrees(x, y));
  const bounds = others.reduce((all, [x, y]) => unionBounds(all, [x, y, x, y]), emptyBounds());
  return runsTo360(points.filter(([x, y]) => isPast180(x, y)).length, others.length, bounds);
}

/** Returns the SRID that a column's cells state, and throws if they state several. */
export function statedCode(file: string, table: Table, column: number): number | undefined {
  const codes = [...new Set(valuesOf(table, column, Infinity).flatMap((cell) => parsePosition(cell)?.srid ?? []))];
  if (codes.length <= 1) return codes[0];
  throw new InputError(
    file,
    `its positions are in several coordinate systems (SRID ${listSome(codes.map(String), 5)}). Convert them to one, or name the one that all are in${mention('crs')}.`,
  );
}

/** The file's CRS applies only to its geometry column, not to others such as the usual lon and lat beside it. */
function statedCrs({ crs }: Table, coordinates: number[]): string | undefined {
  return crs && coordinates.includes(crs.column) && !/^(?:EPSG:4326|OGC:CRS84)$/i.test(crs.name) ? crs.name : undefined;
}

async function systemNamed(file: string, name: string, place: Layout['place'], points: Pair[], isGiven: boolean) {
  const isRegrouped = place.kind === 'columns' && place.grouping !== undefined;
  try {
    return await (await import('../crs/index.ts')).resolveCrs(name, points, { isRegrouped });
  } catch (error) {
    if (isGiven || !(error instanceof UsageError || error instanceof InputError)) throw error;
    const message = `its coordinate system cannot be used: ${error.message.replace(/\.$/m, `${mention('crs')}.`)}`;
    throw unplaced(new InputError(file, message), points);
  }
}

async function refusal(file: string, table: Table, place: Coordinates, points: Pair[]): Promise<InputError> {
  const columns = placeColumns(place);
  const names = columns.map((column) => excerpt(table.columns[column], 40)).join(', ');
  const firstRows = table.rows
    .filter((row) => pointOfRow(row, place))
    .slice(0, ROWS_SHOWN)
    .map((row) => columns.map((column) => excerpt(row[column].trim(), 80)).join('  '));
  const { listReadings, packedReadings } = await import('../crs/readings.ts');
  const readings = await packedReadings(points);
  const cause = `${names} hold values such as ${points[0].join(', ')}: these look projected${readings.length > 0 ? ' or scaled' : ''}, not degrees.`;
  const fix = `Give their coordinate system, a CRS such as EPSG:32610, or search for it by a town's name${mention('crs')}.`;
  const details = [`First rows:\n    ${firstRows.join('\n    ')}`, ...listReadings(readings, 'crs')];
  return unplaced(new InputError(file, `${cause} ${fix}\n\n${details.join('\n')}`), points);
}

export async function detectSystem(
  file: string,
  table: Table,
  place: Layout['place'],
  options: ReadOptions,
): Promise<Pick<Layout, 'crs' | 'to360'> & { notes: string[] }> {
  if (place.kind === 'zoneId' && options.crs === undefined) return { crs: null, notes: [] };
  const points = place.kind === 'zoneId' ? [] : samplePoints(table, place);
  const code = place.kind === 'pair' ? place.srid : undefined;
  const ofCells = code === undefined || code === WGS_84 ? undefined : `EPSG:${code}`;
  const name = options.crs ?? (options.planar ? undefined : (statedCrs(table, placeColumns(place)) ?? ofCells));
  if (name !== undefined) {
    const { definition, notes } = await systemNamed(file, name, place, points, options.crs !== undefined);
    return { crs: { name, definition }, notes };
  }
  if (options.planar || place.kind === 'zoneId') return { crs: null, notes: [] };
  if (looksProjected(points)) throw await refusal(file, table, place, points);
  return { crs: null, notes: [], ...(isTo360(points) && { to360: true }) };
}
