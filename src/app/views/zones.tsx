import { useMemo } from 'react';
import { CLEAR, type Colour, colourAt, countScale, ink, type Theme } from '../../engine/draw/scales.ts';
import { formatBounds, formatPrecise, stepLabel } from '../../engine/draw/wording.ts';
import { formatCount, plural } from '../../engine/words.ts';
import type { Mesh, ZoneSeries, ZonesView } from '../../workers/session/types.ts';
import { rampOf } from '../colour/legend.ts';
import { shapeOfVertex } from '../map/shapes.ts';
import type { Scene, Stage } from '../map/stage.ts';
import { Facts, Frame } from '../panels/detail/Frame.tsx';
import { OverTime } from '../panels/detail/OverTime.tsx';
import { CountedFiles } from '../panels/files/CountedFiles.tsx';
import { type Column, RankedTable } from '../panels/results/RankedTable.tsx';
import { Segmented } from '../parts/buttons.tsx';
import { Note } from '../parts/Note.tsx';
import { remembering } from '../remembering.ts';
import { isShown, selected, shownStep, shownTheme } from '../state/derived.ts';
import { reveal, select, walked } from '../state/navigate.ts';
import { session, task } from '../state/session.ts';
import { areAlike } from '../state/show-results.ts';
import { get, type State, set, useStore } from '../state/store.ts';
import type { View } from './view.ts';

declare module '../state/store.ts' {
  interface State {
    zoneSeries?: ZoneSeries | null;
  }
}

/** The counts over time, if they belong to the zones on screen. */
function currentSeries({ zoneSeries: series, results: { zones, timeline } }: State): ZoneSeries | null {
  return series && series.zonesId === zones?.id && series.steps.count === timeline?.steps.count ? series : null;
}

function perAreaOf({ rows }: ZonesView, row: number, count: number): number {
  const { areaKm2 } = rows[row];
  return areaKm2 ? count / areaKm2 : 0;
}

/** Over time the scale spans all steps, so that colours can be compared between them. */
const zoneScale = remembering((zones: ZonesView, series: ZoneSeries | null, perArea: boolean, theme: Theme) => {
  const counts = series?.counts ?? Float64Array.from(zones.rows, ({ count }) => count);
  const steps = series?.steps.count ?? 1;
  return countScale(
    perArea ? counts.map((count, at) => perAreaOf(zones, Math.floor(at / steps), count)) : counts,
    theme,
  );
});

/** The map and its legend both ask here, so they cannot disagree. */
function zonePaint(state: State, zones: ZonesView) {
  const series = state.followsTime ? currentSeries(state) : null;
  const step = series && shownStep(state);
  const countOf = (row: number) =>
    series ? series.counts[row * series.steps.count + (step ?? 0)] : zones.rows[row].count;
  return {
    step,
    countOf,
    measureOf: (row: number) => (state.perArea ? perAreaOf(zones, row, countOf(row)) : countOf(row)),
    scale: zoneScale(zones, series, state.perArea, shownTheme(state)),
  };
}

/** A shape's rings follow one another in the mesh, each ending where it began. */
const ringsOf = remembering(({ positions, startIndices }: Mesh, shape: number) => {
  const rings: number[][][] = [];
  let ring: number[][] = [];
  for (let at = startIndices[shape]; at < startIndices[shape + 1]; at++) {
    const [x, y] = positions.subarray(2 * at, 2 * at + 2);
    if (ring.push([x, y]) < 4 || ring[0][0] !== x || ring[0][1] !== y) continue;
    rings.push(ring);
    ring = [];
  }
  return rings;
});

/** A repeat is drawn as its first listing. */
const shapeOf = remembering(({ rows, drawn }: ZonesView, row: number | null) =>
  row === null
    ? -1
    : drawn.findIndex((other) => other === row || (rows[row].isRepeat && rows[other].name === rows[row].name)),
);

const [LIGHT_EDGE, DARK_EDGE] = [ink('dark', 110), ink('light', 80)];

/** Light on a dark fill and dark on a light one, so that overlapping zones of one class stay apart. */
function edgeOn([red, green, blue, alpha]: Colour, theme: Theme): Colour {
  const isDark = alpha === 0 ? theme === 'dark' : 0.3 * red + 0.59 * green + 0.11 * blue < 125;
  return isDark ? LIGHT_EDGE : DARK_EDGE;
}

function zoneScene(zones: ZonesView, state: State, stage: Stage): Scene {
  const { mesh, drawn, rows, id } = zones;
  if (!mesh) return { layers: [] };
  const { scale, step, countOf, measureOf } = zonePaint(state, zones);
  const colourOf = (index: number) => (countOf(drawn[index]) > 0 ? colourAt(scale, measureOf(drawn[index])) : CLEAR);
  const edgeOf = (vertex: number) => edgeOn(colourOf(shapeOfVertex(mesh, vertex)), stage.theme);
  return {
    layers: [
      stage.fill(`zones-${id}`, mesh, colourOf, [scale, step]),
      stage.edges(`zone-edges-${id}`, mesh, edgeOf, [scale, step]),
      ...stage.selection(ringsOf(mesh, shapeOf(zones, selected(state, 'zones')))),
    ],
    targetAt(index) {
      const row = drawn[index];
      const { name, areaKm2, listed } = rows[row];
      return {
        title: name,
        lines: [
          plural(countOf(row), 'point'),
          ...(areaKm2 ? [`${formatCount(countOf(row) / areaKm2)} per km²`] : []),
          ...(listed > 1 ? [`Listed ${listed} times`] : []),
        ],
        choose: () => select({ kind: 'zones', id: row }),
      };
    },
  };
}

function goToZone(row: number): void {
  const { zones } = get().results;
  set({ view: 'zones' });
  select({ kind: 'zones', id: row });
  if (zones?.mesh) reveal(zones.rows[row].bounds);
}

/** The rows of the zones, highest first. */
function rankZones({ rows }: ZonesView, perArea: boolean): number[] {
  const measure = (row: number) => (perArea ? (rows[row].perKm2 ?? 0) : rows[row].count);
  return [...rows.keys()].sort((a, b) => measure(b) - measure(a));
}

function columnsOf({ rows }: ZonesView, perArea: boolean): Column<number>[] {
  const named = ({ name, listed, isRepeat }: (typeof rows)[number]) => (
    <>
      {listed > 1 && <span className="tag">{isRepeat ? 'repeat' : `listed ×${listed}`}</span>} {name}
    </>
  );
  const density = (perKm2: number | null) => (perKm2 === null ? 'no area' : formatCount(Number(perKm2.toPrecision(3))));
  return [
    { name: 'Zone', className: 'name zone', cell: (row) => named(rows[row]), title: (row) => rows[row].name },
    { name: 'Count', className: 'number', cell: (row) => formatCount(rows[row].count) },
    ...(perArea ? [{ name: 'Per km²', className: 'number', cell: (row: number) => density(rows[row].perKm2) }] : []),
  ];
}

function ZoneTable({ zones }: { zones: ZonesView }) {
  const perArea = useStore((state) => state.perArea) && zones.mesh !== null;
  const ranked = useMemo(() => rankZones(zones, perArea), [zones, perArea]);
  const at = ranked.indexOf(useStore((state) => selected(state, 'zones') ?? -1));
  const columns = useMemo(() => columnsOf(zones, perArea), [zones, perArea]);
  return (
    <RankedTable label="Hot zones" list="zones" items={ranked} columns={columns} selected={at} onChoose={goToZone} />
  );
}

function HotZones() {
  const { data, cells, zones, whyNoZones, zoneNumbers } = useStore((state) => state.results);
  const hasZoneFile = useStore(({ files }) => files.some(({ role, state }) => role === 'zones' && state === 'ready'));
  if (!data)
    return hasZoneFile && !cells ? (
      <section>
        <Note
          text={`The zones are ready. Add a file of points to count in them${zoneNumbers?.length ? ', or choose one of their numbers above' : ''}.`}
        />
      </section>
    ) : null;
  return (
    <section>
      <div className="row spread">
        <h2>Hot zones</h2>
        {zones && <span className="quiet">{plural(zones.rows.length, 'zone')}, whole period</span>}
      </div>
      {(zones || whyNoZones) && <CountedFiles feed="zones" />}
      {!zones &&
        (whyNoZones ? (
          <Note text={whyNoZones} />
        ) : (
          <p className="quiet">Add a file of rectangles or polygons to count the points in each.</p>
        ))}
      {zones?.notes.map((text) => (
        <Note key={text} text={text} />
      ))}
      {zones && <ZoneTable zones={zones} />}
    </section>
  );
}

function ZoneInspector({ id: row }: { id: number }) {
  const zones = useStore((state) => state.results.zones);
  const series = useStore(currentSeries);
  const step = useStore(shownStep);
  const counts = useMemo(
    () => series?.counts.subarray(row * series.steps.count, (row + 1) * series.steps.count),
    [series, row],
  );
  if (!zones) return null;
  const { name, count, areaKm2, perKm2, listed, bounds } = zones.rows[row];
  const facts = {
    Count: formatCount(count),
    Rank: `${formatCount(zones.rows.filter((other) => other.count > count).length + 1)} of ${formatCount(zones.rows.length)}`,
    Area: areaKm2 !== null && `${formatPrecise(Number(areaKm2.toPrecision(3)))} km²`,
    Density: perKm2 !== null && `${formatCount(perKm2)} per km²`,
    Bounds: zones.mesh && formatBounds(bounds),
  };
  return (
    <Frame label="Zone inspector" title={name}>
      <Facts facts={facts} />
      {listed > 1 && (
        <Note
          text={`This zone is listed ${listed} times, so the graded answer gives it ${formatCount(listed * count)}.`}
        />
      )}
      {series && counts && (
        <>
          <OverTime title="Count over time" steps={series.steps} values={counts} format={formatCount} />
          <p>
            {stepLabel(series.steps, step)}: <strong>{formatCount(counts[step])}</strong>
          </p>
        </>
      )}
    </Frame>
  );
}

function LegendControls() {
  const { results, perArea, followsTime } = useStore();
  if (!results.zones?.mesh) return null;
  return (
    <div className="row">
      <Segmented
        label="Measure"
        options={[
          [false, 'Count'],
          [true, 'Per km²'],
        ]}
        value={perArea}
        onChange={(perArea) => set({ perArea })}
      />
      {results.timeline && (
        <label className="check">
          <input
            type="checkbox"
            checked={followsTime}
            onChange={({ target }) => set({ followsTime: target.checked, isPlaying: false })}
          />
          Follow the slider
        </label>
      )}
    </div>
  );
}

export const zonesView: View<ZonesView> = {
  name: 'zones',
  label: 'Zones',
  command: 'zones',
  dataOf: ({ results }) => results.zones,
  scene: zoneScene,
  legend(zones, state) {
    if (!zones.mesh) return { title: 'No zones to draw', notes: ['Add the zone file to see these counts on the map.'] };
    const { scale, step } = zonePaint(state, zones);
    const steps = state.results.timeline?.steps;
    return {
      title: state.perArea ? 'Points per km²' : 'Points in each zone',
      subtitle: steps && step !== null ? stepLabel(steps, step) : 'Whole period',
      ramp: rampOf(scale),
      notes: ['Outline only: no points.'],
    };
  },
  LegendControls,
  table: { Content: HotZones },
  inspector: { Content: ZoneInspector, isStale: (before, now) => before.zones !== now.zones },
  needs: [
    {
      when: (state) => [
        state.results.zones,
        state.results.timeline,
        state.status === 'idle',
        state.selection?.kind === 'zones' || (state.followsTime && isShown(state, 'zones')),
      ],
      async load(state) {
        if (currentSeries(state) && areAlike(state.zoneSeries?.steps, state.results.timeline?.steps)) return {};
        const zoneSeries = (await task('Counting the zones over time', session.zoneSeries())) ?? null;
        return zoneSeries ? { zoneSeries } : { zoneSeries, followsTime: false };
      },
    },
  ],
  showsStep: ({ followsTime }) => followsTime,
  onSlide: { followsTime: true },
  walk(by, state) {
    const ranked = state.results.zones ? rankZones(state.results.zones, state.perArea) : [];
    const row = walked(ranked, ranked.indexOf(selected(state, 'zones') ?? -1), by);
    if (row !== undefined) goToZone(row);
  },
  onFiles(roles, { results, view }) {
    const areZones = roles.length > 0 && roles.every((role) => role === 'zones');
    // Rows of zone ids were waiting for the zones, which give them their hot spots.
    const { data } = results;
    return areZones && (data?.hasPoints || data?.isCounts) === true && view !== 'check' && { view: 'zones' };
  },
  focus: ({ zones }) => zones?.focus,
  reframe: (now, { results, view }) => view === 'zones' && results.zones !== now.zones && 'fit',
  destination: ({ results: { cells, zones } }) =>
    zones?.focus && !cells ? { bounds: zones.focus, mode: 'reveal' } : null,
};
