// The legend as data, for the page and for the saved picture.
import { explainPattern, PATTERNS, type Pattern } from '../../engine/cells/pattern-classes.ts';
import { whyNoPatterns } from '../../engine/cells/patterns.ts';
import { formatCount, plural } from '../../engine/words.ts';
import type { CellsView, CheckView, ZonesView } from '../../workers/session/types.ts';
import { currentPatterns, shownCheck, shownStep, shownTheme, shownView } from '../state/derived.ts';
import type { State } from '../state/store.ts';
import { capitalised, formatCompact, stepLabel } from '../wording.ts';
import { MARKS, patternColour } from './categories.ts';
import { answerScale, cellScale, remembering, zonePaint } from './paint.ts';
import type { Colour, Scale, Theme } from './scales.ts';

export interface LegendItem {
  colour: Colour;
  label: string;
  count?: number;
  explanation?: string;
  pattern?: Pattern;
}

export interface LegendModel {
  title: string;
  subtitle?: string;
  /** A tick stands between each two colours. */
  ramp?: { colours: Colour[]; ticks: string[] };
  items?: LegendItem[];
  notes: string[];
}

function rampOf({ breaks, colours }: Scale): LegendModel['ramp'] {
  return { colours, ticks: breaks.map((value) => formatCompact(Number(value.toPrecision(2)))) };
}

function cellLegend(state: State, cells: CellsView): LegendModel {
  const view = shownView(state);
  const when =
    view === 'peak'
      ? "Each place's highest step"
      : view === 'cube'
        ? 'Top cells, later steps higher'
        : stepLabel(cells.grid.time, shownStep(state));
  const grey = Number.isFinite(cells.criticalZ[0])
    ? 'Grey: not significant at 10%.'
    : 'No cell is significant after correction.';
  return {
    title: 'Gi* z-score',
    subtitle: when,
    ramp: rampOf(cellScale(cells, shownTheme(state))),
    notes: [
      view === 'cube' ? 'Right-drag or use two fingers to turn.' : `${grey} Numbers: rank.`,
      `Neighbour rule: ${cells.rules.neighbours}.`,
      ...(cells.undrawnPlaces > 0 ? [`The ${formatCount(cells.undrawnPlaces)} weakest places are not drawn.`] : []),
    ],
  };
}

const patternItems = remembering((codes: Uint8Array, theme: Theme): LegendItem[] => {
  const counts = new Uint32Array(PATTERNS.length);
  for (const code of codes) counts[code]++;
  const items = PATTERNS.map((pattern, code) => ({
    pattern,
    colour: patternColour(pattern, theme),
    label: capitalised(pattern),
    count: counts[code],
    explanation: capitalised(explainPattern(pattern)),
  }));
  return [...items.slice(1), items[0]];
});

function patternLegend(state: State, cells: CellsView): LegendModel {
  const codes = currentPatterns(state);
  const problem = whyNoPatterns(cells.grid.time.steps);
  return {
    title: 'Emerging patterns',
    subtitle: plural(cells.grid.time.steps, 'step'),
    items: codes && !problem ? patternItems(codes, shownTheme(state)) : [],
    notes: problem ? [problem] : [],
  };
}

function zoneLegend(state: State, zones: ZonesView): LegendModel {
  if (!zones.mesh) return { title: 'No zones to draw', notes: ['Add the zone file to see these counts on the map.'] };
  const { scale, step } = zonePaint(state, zones);
  const axis = state.results.timeline?.axis;
  return {
    title: state.perArea ? 'Points per km²' : 'Points in each zone',
    subtitle: axis && step !== null ? stepLabel(axis, step) : 'Whole period',
    ramp: rampOf(scale),
    notes: ['Outline only: no points.'],
  };
}

function checkLegend(check: CheckView, theme: Theme): LegendModel {
  const scale = answerScale(check, theme);
  const items = Object.entries(MARKS).map(([kind, mark]) => ({
    ...mark,
    count: check.marks.filter((one) => one.kind === kind).length,
  }));
  return {
    title: check.outcome === 'different' ? 'Differences' : 'The answer',
    subtitle: check.kind === 'cells' ? 'All steps at once' : 'Counts as listed',
    ...(scale ? { ramp: rampOf(scale) } : { items: items.filter(({ count }) => count > 0) }),
    notes: check.kind === 'cells' ? ["Numbers: a place's first line."] : [],
  };
}

function viewLegend(state: State): LegendModel | null {
  const view = shownView(state);
  const { cells, zones } = state.results;
  const check = shownCheck(state);
  if (view === 'check') return check && checkLegend(check, shownTheme(state));
  if (view === 'zones') return zones && zoneLegend(state, zones);
  return cells && (view === 'patterns' ? patternLegend(state, cells) : cellLegend(state, cells));
}

export function legendOf(state: State): LegendModel | null {
  const { points, showsPoints, files } = state;
  const legend = viewLegend(state) ?? (showsPoints && points ? { title: 'Points', notes: [] } : null);
  if (showsPoints && points) {
    const drawn = points.positions.length / 2;
    legend?.notes.push(
      drawn < points.count
        ? `Dots: a sample of ${formatCount(drawn)} of the ${plural(points.count, 'point')}.`
        : `Dots: all ${plural(drawn, 'point')}.`,
    );
  }
  if (files.some(({ synthetic }) => synthetic)) legend?.notes.push('Synthetic sample data.');
  return legend;
}
