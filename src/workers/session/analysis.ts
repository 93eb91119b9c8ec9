import { analyseCells, analyseZones, cellWarnings, requireScores, zonesFor } from '../../engine/analyse.ts';
import { rankCells } from '../../engine/cells/ranking.ts';
import type { TimeAxis } from '../../engine/cells/time-axis.ts';
import { InputError, isUserError } from '../../engine/errors.ts';
import { LIMITS } from '../../engine/limits.ts';
import { rowCount } from '../../engine/read/summary.ts';
import { rowNotes } from '../../engine/report.ts';
import type { Source } from '../../engine/source.ts';
import { excerpt } from '../../engine/words.ts';
import type { HotZones } from '../../engine/zones/hot-zones.ts';
import type { Zone, ZoneSet } from '../../engine/zones/zone.ts';
import { Dataset } from '../dataset.ts';
import { CellMap } from './cell-map.ts';
import { checkView } from './check-view.ts';
import type { Entry } from './entry.ts';
import type { DataFacts, Results, Settings, ZoneSeries, ZonesView } from './types.ts';
import { zonesView } from './zone-view.ts';

/** The table and the cube hold no more than this. A download holds all that was asked for. */
const MOST_LISTED = 2000;

let lastId = 0;

/** A problem with the data or the settings becomes words. Anything else goes on up. */
async function attempt<Value>(work: Promise<Value>): Promise<{ value: Value | null; problem: string | null }> {
  try {
    return { value: await work, problem: null };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { value: null, problem: error.message };
  }
}

const sourceIds = new WeakMap<Source, number>();

function factsOf(source: Source, entries: Entry[]): DataFacts {
  const id = sourceIds.get(source) ?? ++lastId;
  sourceIds.set(source, id);
  const summary = source.summary();
  const [first, ...others] = entries.map((entry) => entry.numberColumns());
  return {
    id,
    rows: rowCount(summary),
    points: summary.points,
    notes: rowNotes(summary),
    assumptions: source.assumptions(),
    isCourse: source.isCourse,
    isCounts: !(source instanceof Dataset),
    hasPoints: source instanceof Dataset && source.hasCoordinates,
    hasDropoffs: entries.some(({ opened }) => opened.points?.layout.trips),
    weights: first.filter((name) => others.every((names) => names.includes(name))),
    rereads: source instanceof Dataset && !source.slots.every((slot) => source.pool.isKept(slot)),
  };
}

/** The results for one source, zone file and set of settings. What has not changed is taken from the analysis before. */
export class Analysis {
  cells: CellMap | null = null;
  zones: { hot: HotZones; view: ZonesView; counted: Zone[] } | null = null;
  private axis: TimeAxis | null = null;

  constructor(
    readonly source: Source | null,
    readonly zoneSet: ZoneSet | null,
    readonly settings: Settings,
  ) {}

  async run(before: Analysis | null, data: Entry[], answers: Entry[]): Promise<Results> {
    const { source, settings } = this;
    const earlier = before?.source === source ? before : null;
    const [cells, zones] = source
      ? await Promise.all([
          attempt(this.findCells(source, earlier, data)),
          attempt(this.findZones(source, earlier)),
          attempt(source instanceof Dataset ? source.readWithProfile() : source.read()),
        ])
      : [];
    this.cells = cells?.value ?? null;
    this.zones = zones?.value ?? null;
    const hot = this.cells?.hot ?? null;
    const listed = hot
      ? rankCells(hot, {
          ...settings,
          top: Math.min(MOST_LISTED, settings.top === 'all' ? Infinity : (settings.top ?? 50)),
        })
      : [];
    return {
      data: source && factsOf(source, data),
      cells: this.cells?.view ?? null,
      top: hot ? listed.map((cell) => ({ ...hot.describe(cell), place: cell % hot.geometry.places })) : [],
      isTopCut: listed.length === MOST_LISTED && settings.top !== MOST_LISTED,
      whyNoCells: cells?.problem ?? null,
      zones: this.zones?.view ?? null,
      whyNoZones: zones?.problem ?? null,
      timeline: (await attempt(this.findTimeline())).value,
      checks: answers.flatMap(({ id, opened: { answer } }) =>
        answer ? checkView(id, answer, hot, this.zones?.hot ?? null, settings) : [],
      ),
    };
  }

  async zoneSeries(): Promise<ZoneSeries | null> {
    const { source, zones, axis } = this;
    if (!source || !zones || !axis) return null;
    if (zones.counted.length * axis.steps > LIMITS.cells / 4)
      throw new InputError(
        null,
        'There are too many zones and steps to follow the zones over time. Use a longer step.',
      );
    return { zonesId: zones.view.id, axis, counts: (await source.countZones(zones.counted, axis)).counts };
  }

  private async findCells(source: Source, earlier: Analysis | null, data: Entry[]): Promise<CellMap> {
    const { settings } = this;
    const scoring = ({ top, cold, ...rest }: Settings) => JSON.stringify(rest);
    if (earlier?.cells && scoring(earlier.settings) === scoring(settings)) return earlier.cells;
    const { weight } = settings;
    const lacking = weight !== undefined && data.find((entry) => entry.opened.points && !entry.hasColumn(weight));
    if (lacking)
      throw new InputError(
        lacking.name,
        `there is no column "${excerpt(weight, 60)}" to weigh by. Choose another weight in the settings, or none.`,
      );
    // Counts bring their own grid.
    const { neighbours, studyArea, timeNeighbours } = settings;
    const hot = requireScores(
      await analyseCells(source, source instanceof Dataset ? settings : { neighbours, studyArea, timeNeighbours }),
    );
    return new CellMap(++lastId, hot, source.weight, cellWarnings(hot, source));
  }

  private async findZones(source: Source, earlier: Analysis | null): Promise<Analysis['zones']> {
    const { zoneSet } = this;
    if (earlier?.zones && earlier.zoneSet === zoneSet) return earlier.zones;
    if (!zoneSet && source.hasCoordinates) return null;
    const hot = await analyseZones(source, zoneSet);
    const counted = zoneSet ? zonesFor(source, zoneSet) : hot.counts.map(({ zone }) => zone);
    return { hot, view: zonesView(++lastId, hot), counted };
  }

  private async findTimeline(): Promise<Results['timeline']> {
    const { source, cells, zones } = this;
    const axis = cells ? cells.hot.grid.time : zones && (await source?.planSteps(this.settings));
    if (!axis || axis.steps < 2) return null;
    this.axis = axis;
    if (cells) return { axis, totals: cells.hot.totals };
    const totals = new Float64Array(axis.steps);
    for (const [at, count] of (await this.zoneSeries())?.counts.entries() ?? []) totals[at % axis.steps] += count;
    return { axis, totals };
  }
}
