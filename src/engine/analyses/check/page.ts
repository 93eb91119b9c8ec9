import { type Bounds, boundsOfCorners, isDegrees } from '../../base/geometry.ts';
import type { Settings } from '../../base/options/table.ts';
import { parseCoordinate, parseNumber } from '../../base/text/number.ts';
import { excerpt, plural } from '../../base/words.ts';
import { COURSE_SPACE } from '../../grid/course-preset.ts';
import { Squares } from '../../grid/space/squares.ts';
import { describeFaults } from '../../input/answer/form.ts';
import type { Answer } from '../../input/course-answer.ts';
import type { HotCells } from '../../statistics/hot-cells.ts';
import type { HotZones } from '../zones/hot-zones.ts';
import { inCellNumbers } from './cell-numbers.ts';
import { checkCells } from './check-cells.ts';
import { checkZones } from './check-zones.ts';
import type { Difference } from './differences.ts';
import { describeDifference, isIdentical, lineOf, verdictOf } from './differences.ts';
import { zoneKey } from './graded-lines.ts';

export interface Mark {
  kind: Difference['kind'] | 'line';
  text: string;
  /** The line in the answer, or for a missing one where it belongs. */
  line: number;
  value: number | null;
  bounds: Bounds | null;
  step: number | null;
}

export interface CheckView {
  id: number;
  name: string;
  kind: 'cells' | 'zones';
  outcome: 'alone' | 'identical' | 'different';
  verdict: string;
  form: string[];
  cause: string | null;
  /** The differences, or if there are none the answer's lines. */
  marks: Mark[];
  unlistedMarks: number;
}

const MOST_MARKS = 2000;

type Locate = (key: string) => Pick<Mark, 'bounds' | 'step'>;

function cellLocator(hot: HotCells | null, settings: Settings): { locate: Locate; size: number; squares: Squares } {
  const size = parseNumber(String(settings.cell)) || COURSE_SPACE.lon.size;
  const assumed = { ...COURSE_SPACE, lon: { ...COURSE_SPACE.lon, size }, lat: { ...COURSE_SPACE.lat, size } };
  const squares = hot?.space instanceof Squares ? hot.space : new Squares(assumed);
  const locate: Locate = (key) => {
    const [x, y, step] = key.split(',').map(Number);
    if (![x, y, step].every(Number.isInteger)) return { bounds: null, step: null };
    const bounds = squares.boundsAt(x, y);
    return { bounds: bounds[0] < bounds[2] && bounds[1] < bounds[3] ? bounds : null, step };
  };
  return { locate, size, squares };
}

function zoneLocator(zones: HotZones | null): Locate {
  const known = new Map<string, Bounds>(
    zones?.hasShapes ? zones.counts.map((one) => [zoneKey(one), one.zone.bounds]) : [],
  );
  return (key) => {
    const [x1, y1, x2, y2] = key.split(',').map(parseCoordinate);
    return {
      bounds: known.get(key) ?? (isDegrees(x1, y1) && isDegrees(x2, y2) ? boundsOfCorners(x1, y1, x2, y2) : null),
      step: null,
    };
  };
}

/** Beside its result an answer is compared; alone it is only drawn. */
export function checkForPage(
  id: number,
  answer: Answer,
  hot: HotCells | null,
  zones: HotZones | null,
  settings: Settings,
): CheckView {
  const cells = cellLocator(hot, settings);
  const { name, kind, lines, faults } = answer.kind === 'cells' ? inCellNumbers(answer, cells.squares) : answer;
  const locate = kind === 'cells' ? cells.locate : zoneLocator(zones);
  const comparison = kind === 'cells' ? hot && checkCells(answer, hot, settings) : zones && checkZones(answer, zones);
  const differences = comparison?.differences ?? [];
  const marks: Mark[] =
    differences.length > 0
      ? differences.slice(0, MOST_MARKS).map((one) => ({
          kind: one.kind,
          text: describeDifference(one),
          line: lineOf(one),
          value: null,
          ...locate(one.key),
        }))
      : lines.slice(0, MOST_MARKS).map(({ key, value, line }) => ({
          kind: 'line',
          text: value === null ? excerpt(key) : `${excerpt(key)}: ${Number(value.toFixed(2))}`,
          line,
          value,
          ...locate(key),
        }));
  const alone =
    kind === 'cells'
      ? `${plural(lines.length, 'cell')}, drawn as ${cells.size}° squares. Add the trips to check them.`
      : `${plural(lines.length, 'zone')}. Add the points and the zone file to check them.`;
  return {
    id,
    name,
    kind,
    outcome: comparison ? (isIdentical(comparison) ? 'identical' : 'different') : 'alone',
    verdict: comparison ? verdictOf(comparison) : alone,
    form: comparison?.form ?? describeFaults(faults),
    cause: comparison?.cause ?? null,
    marks,
    unlistedMarks: (differences.length || lines.length) - marks.length,
  };
}
