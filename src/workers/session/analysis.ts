import { tallyZones, zonesFor } from '../../engine/analyse.ts';
import { InputError, isUserError } from '../../engine/errors.ts';
import { LIMITS } from '../../engine/limits.ts';
import { mention } from '../../engine/options/mention.ts';
import { DEFAULT_TOP, pickOptions } from '../../engine/options/table.ts';
import { rowCount } from '../../engine/read/summary.ts';
import { cellWarnings, rowNotes } from '../../engine/report.ts';
import type { Source } from '../../engine/source.ts';
import { rankCells } from '../../engine/stats/ranking.ts';
import { type Steps, studiedSteps } from '../../engine/time/steps.ts';
import type { HotZones } from '../../engine/zones/hot-zones.ts';
import type { Zone, ZoneSet } from '../../engine/zones/zone.ts';
import type { Project } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { CellMap } from './cell-map.ts';
import { checkForPage } from './check-view.ts';
import { nameColumns, numberColumns } from './file-view.ts';
import { SpotMap } from './spot-map.ts';
import type { DataFacts, Results, ZoneSeries, ZonesView } from './types.ts';
import { zonesForPage } from './zone-view.ts';

/** The table and the cube hold no more than this. A download holds all that was asked for. */
const MOST_LISTED = 2000;

const NO_POISSON = `The occupied rule has no Poisson test, so the normal test is in use. It finds hot cells in pure noise where counts are small${mention('preset=robust')}.`;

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

/** A project's results as the page shows them. What has not changed is taken from the analysis before. */
export class Analysis {
  cells: CellMap | null = null;
  spots: SpotMap | null = null;
  zones: { hot: HotZones; view: ZonesView; counted: Zone[]; source: Source; set: ZoneSet | null } | null = null;
  /** The files of events that any result counts. */
  readonly inUse: ProjectFile[];
  private cellsFrom: { source: Source; settings: string } | null = null;
  private steps: Steps | null = null;
  /** As it was then: zones name spots. */
  private readonly zoneSet: ZoneSet | null;

  constructor(readonly project: Project) {
    this.zoneSet = project.zoneSet;
    const counted = [...project.feeding('cells'), ...project.feeding('zones')];
    this.inUse = project.data.filter((file) => counted.length === 0 || counted.includes(file));
  }

  async run(before: Analysis): Promise<Results> {
    const { project, inUse } = this;
    const { options } = project;
    const hasData = inUse.length > 0;
    const read = (['cells', 'zones'] as const).filter((feed) => project.feeding(feed).length > 0);
    const sources = hasData ? (read.length > 0 ? read : [inUse]).map((files) => project.source(files)) : [];
    const [cells, zones] = await Promise.all([
      hasData ? attempt(this.findCells(before)) : null,
      hasData ? attempt(this.findZones(before)) : null,
      ...sources.map((source) => attempt(source.read())),
    ]);
    this.cells = cells?.value ?? null;
    this.zones = zones?.value ?? null;
    const spots = await attempt(this.findSpots(before));
    this.spots = spots.value;
    const hot = this.cells?.hot ?? null;
    const top = Math.min(MOST_LISTED, options.top === 'all' ? Infinity : (options.top ?? DEFAULT_TOP));
    const listed = hot ? rankCells(hot, { ...options, top }) : [];
    return {
      data: hasData ? this.facts() : null,
      cells: this.cells?.view ?? null,
      top: listed.flatMap((cell) => this.cells?.placed(cell) ?? []),
      isTopCut: listed.length === MOST_LISTED && options.top !== MOST_LISTED,
      whyNoCells: cells?.problem ?? spots.problem,
      spots: this.spots?.view ?? null,
      zones: this.zones?.view ?? null,
      whyNoZones: zones?.problem ?? null,
      timeline: (await attempt(this.findTimeline())).value,
      checks: project.files.flatMap(({ id, opened: { answer } }) =>
        answer ? checkForPage(id, answer, hot, this.zones?.hot ?? null, options) : [],
      ),
    };
  }

  async zoneSeries(): Promise<ZoneSeries | null> {
    const { zones, steps } = this;
    if (!zones || !steps) return null;
    const { length } = zones.counted;
    if (length * steps.count > LIMITS.cells / 4) {
      const cause = `There are too many zones and steps to follow the zones over time. Use a longer step${mention('step')}.`;
      throw new InputError(null, cause);
    }
    const tally = await tallyZones(zones.source, zones.counted, steps);
    const counts = new Float64Array(tally.size);
    for (const [at, cell] of tally.cells.entries())
      counts[(cell % length) * steps.count + Math.floor(cell / length)] = tally.counts[at];
    return { zonesId: zones.view.id, steps, counts };
  }

  private facts(): DataFacts {
    const source = this.project.source(this.inUse);
    const id = sourceIds.get(source) ?? ++lastId;
    sourceIds.set(source, id);
    const summary = source.summary();
    const [first = [], ...others] = this.project.feeding('cells').map(numberColumns);
    return {
      id,
      rows: rowCount(summary),
      points: summary.points,
      notes: rowNotes(summary),
      assumptions: source.assumptions(),
      isCounts: !source.events,
      hasPoints: source.events !== null && source.hasCoordinates,
      hasDropoffs: this.inUse.some(({ opened }) => opened.points?.layout.trips),
      numberColumns: first.filter((name) => others.every((names) => names.includes(name))),
      nameColumns: nameColumns(this.project.feeding('cells')),
      rereads: source.events?.rereads ?? false,
    };
  }

  private async findCells(before: Analysis): Promise<CellMap> {
    const { project } = this;
    const source = project.source('cells');
    const settings = JSON.stringify(pickOptions(project.options, ['events', 'grid', 'statistic']));
    this.cellsFrom = { source, settings };
    if (before.cells && before.cellsFrom?.source === source && before.cellsFrom.settings === settings)
      return before.cells;
    const hot = await project.cells();
    const lacksTest = hot.rules.preset === 'robust' && hot.rules.neighbours === 'occupied';
    return new CellMap(++lastId, hot, [...(lacksTest ? [NO_POISSON] : []), ...cellWarnings(hot, source.summary())]);
  }

  private async findSpots({ spots: before, zoneSet }: Analysis): Promise<SpotMap | null> {
    const { cells, project } = this;
    if (!cells || cells.hot.rules.preset === 'course') return null;
    const isSame = before?.cells === cells && before.found.cold === Boolean(project.options.cold);
    if (isSame && this.zoneSet === zoneSet) return before;
    const found = await project.spots(cells.hot);
    return new SpotMap(++lastId, cells, found);
  }

  private async findZones({ zones: before }: Analysis): Promise<Analysis['zones']> {
    const { project } = this;
    const set = project.zoneSet;
    if (!set && project.source(this.inUse).hasCoordinates) return null;
    const source = project.source('zones');
    if (before?.source === source && before.set === set) return before;
    const hot = await project.zones();
    const counted = set ? zonesFor(source, set) : hot.counts.map(({ zone }) => zone);
    return { hot, view: zonesForPage(++lastId, hot), counted, source, set };
  }

  private async findTimeline(): Promise<Results['timeline']> {
    const { cells, zones } = this;
    const steps = cells ? cells.hot.grid.steps : await zones?.source.planSteps(this.project.options);
    const studied = steps ? studiedSteps(steps) : [];
    if (!steps || studied.length < 2) return null;
    this.steps = steps;
    if (cells) return { steps, studied, totals: cells.hot.totals };
    const totals = new Float64Array(steps.count);
    for (const [at, count] of (await this.zoneSeries())?.counts.entries() ?? []) totals[at % steps.count] += count;
    return { steps, studied, totals };
  }
}
