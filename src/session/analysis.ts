import { tallyZones, zonesFor } from '../engine/analyses/cells/find.ts';
import { CellMap } from '../engine/analyses/cells/page.ts';
import { checkForPage } from '../engine/analyses/check/page.ts';
import type { Compared } from '../engine/analyses/compare/compare.ts';
import { comparedForPage } from '../engine/analyses/compare/page.ts';
import { SpotMap } from '../engine/analyses/spots/page.ts';
import type { HotZones } from '../engine/analyses/zones/hot-zones.ts';
import { outlinesForPage, zonesForPage } from '../engine/analyses/zones/page.ts';
import { InputError, isUserError } from '../engine/base/errors.ts';
import { LIMITS } from '../engine/base/limits.ts';
import { conditionsOf, describeConditions } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import { DEFAULT_TOP, type Group, pickOptions } from '../engine/base/options/table.ts';
import type { Zone, ZoneSet } from '../engine/base/shapes/zone.ts';
import { countsIncidents, rowCount } from '../engine/events/summary.ts';
import { type Steps, studiedSteps } from '../engine/grid/time/steps.ts';
import { numberProperties } from '../engine/input/zones/numbers.ts';
import { cellWarnings, rowNotes } from '../engine/output/notes.ts';
import { rankCells } from '../engine/statistics/ranking.ts';
import type { Project } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { choiceFacts } from './choice-view.ts';
import { nameColumns, numberColumns } from './file-view.ts';
import type { ComparedView, DataFacts, Results, ZoneSeries, ZonesView } from './types.ts';

/** The table and the cube hold no more than this. A download holds all that was asked for. */
const MOST_LISTED = 2000;

const NO_POISSON = `The occupied rule has no Poisson test, so the normal test is in use. It finds hot cells in pure noise where counts are small${mention('preset=robust')}.`;

let lastId = 0;

/** A problem with the data or the settings becomes words. Anything else goes on up. */
export async function attempt<Value>(work: Promise<Value>): Promise<{ value: Value | null; problem: string | null }> {
  try {
    return { value: await work, problem: null };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { value: null, problem: error.message };
  }
}

/** A project's results as the page shows them. What has not changed is taken from the analysis before. */
export class Analysis {
  cells: CellMap | null = null;
  spots: SpotMap | null = null;
  compared: { found: Compared; view: ComparedView } | null = null;
  zones: { hot: HotZones; view: ZonesView; counted: Zone[] } | null = null;
  /** The files of events that any result counts. */
  readonly inUse: ProjectFile[];
  /** Those that the filters' counts and charts are about. */
  readonly leading: ProjectFile[];
  /** All that each result depends on, but for the zones. Reading a further column changes none. */
  private readonly keys: Record<'cells' | 'spots' | 'compared' | 'zones', string>;
  private steps: Steps | null = null;
  /** As it was then: zones name spots. */
  private readonly zoneSet: ZoneSet | null;

  constructor(readonly project: Project) {
    this.zoneSet = project.zoneSet;
    const counted = [...project.feeding('cells'), ...project.feeding('zones')];
    this.inUse = project.data.filter((file) => counted.length === 0 || counted.includes(file));
    const [ofCells, ofZones] = [project.feeding('cells'), project.feeding('zones')];
    this.leading = [ofCells, ofZones].find(({ length }) => length > 0) ?? this.inUse;
    const scoring = ['events', 'counting', 'grid', 'period', 'statistic'] as const;
    const { fallback, prefersIncidents, weight, preset, cold } = project.options;
    this.keys = {
      cells: this.keyOf(ofCells, [...scoring, 'rates'], [fallback, prefersIncidents]),
      spots: this.keyOf(ofCells, ['naming'], cold),
      compared: this.keyOf(ofCells, [...scoring, 'comparing', 'naming'], prefersIncidents),
      zones: this.keyOf(ofZones, ['events', 'counting', 'period'], [weight, prefersIncidents, preset === 'course']),
    };
  }

  /** The cells are made of a property of the zones, and of no event. */
  get isOfValues(): boolean {
    return this.project.options.value !== undefined && this.zoneSet !== null;
  }

  async run(before: Analysis): Promise<Results> {
    const { project, inUse } = this;
    const { options } = project;
    const hasData = inUse.length > 0;
    const read = (['cells', 'zones'] as const).filter((feed) => project.feeding(feed).length > 0);
    const lists = read.length > 0 ? read.map((feed) => project.feeding(feed)) : [inUse];
    const sources = hasData ? lists.map((files) => project.source(files)) : [];
    const [cells, zones] = await Promise.all([
      hasData || this.isOfValues ? attempt(this.findCells(before)) : null,
      hasData ? attempt(this.findZones(before)) : null,
      // A filter that cannot be applied reads nothing, and the rows must still be told.
      ...sources.flatMap((source) => [source, source.events?.whole ?? source].map((one) => attempt(one.read()))),
    ]);
    this.cells = cells?.value ?? null;
    this.zones = zones?.value ?? null;
    const [spots, compared] = await Promise.all([attempt(this.findSpots(before)), attempt(this.compare(before))]);
    this.spots = spots.value;
    this.compared = compared.value;
    const hot = this.cells?.hot ?? null;
    const top = Math.min(MOST_LISTED, options.top === 'all' ? Infinity : (options.top ?? DEFAULT_TOP));
    const listed = hot ? rankCells(hot, { ...options, top }) : [];
    return {
      data: hasData ? this.facts() : null,
      zoneNumbers: this.zoneSet && numberProperties(this.zoneSet),
      cells: this.cells?.view ?? null,
      top: listed.flatMap((cell) => this.cells?.placed(cell) ?? []),
      isTopCut: listed.length === MOST_LISTED && options.top !== MOST_LISTED,
      whyNoCells: cells?.problem ?? spots.problem,
      spots: this.spots?.view ?? null,
      compared: this.compared?.view ?? null,
      whyNoComparison: compared.problem,
      zones: this.zones?.view ?? null,
      outlines: !hasData && !this.cells && this.zoneSet ? outlinesForPage(++lastId, this.zoneSet) : null,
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
    const tally = await tallyZones(this.project.source('zones'), zones.counted, steps);
    const counts = new Float64Array(tally.size);
    for (const [at, cell] of tally.cells.entries())
      counts[(cell % length) * steps.count + Math.floor(cell / length)] = tally.counts[at];
    return { zonesId: zones.view.id, steps, counts };
  }

  private keyOf(files: ProjectFile[], groups: readonly Group[], more?: unknown): string {
    return JSON.stringify([
      files.map(({ id, options }) => [id, options]),
      pickOptions(this.project.options, groups),
      more,
    ]);
  }

  private isAsBefore(result: keyof Analysis['keys'], before: Analysis): boolean {
    const needsZones = result !== 'cells' || before.cells?.hot.space.noun === 'zone';
    return this.keys[result] === before.keys[result] && (!needsZones || this.zoneSet === before.zoneSet);
  }

  private facts(): DataFacts {
    const { project, inUse, leading } = this;
    const [chosen, { events }] = [project.source(inUse), project.source(leading)];
    const source = chosen.events?.whole ?? chosen;
    const summary = source.summary();
    const [first = [], ...others] = this.project.feeding('cells').map(numberColumns);
    return {
      id: this.keyOf(inUse, [], project.options.dropoffs),
      chosenId: this.keyOf(inUse, ['events']),
      choice: events && choiceFacts(events, leading),
      filters: chosen.filters && describeConditions(conditionsOf(chosen.filters)),
      rows: rowCount(summary),
      points: summary.points,
      notes: rowNotes(summary),
      assumptions: source.assumptions(),
      counting: this.countingFacts(),
      isCounts: !source.events,
      hasPoints: source.events !== null && source.hasCoordinates,
      hasDropoffs: this.inUse.some(({ opened }) => opened.points?.layout.trips),
      numberColumns: first.filter((name) => others.every((names) => names.includes(name))),
      nameColumns: nameColumns(this.project.feeding('cells')),
      rereads: source.events?.rereads ?? false,
    };
  }

  /** Null unless rows repeat, or were merged into incidents. */
  private countingFacts(): DataFacts['counting'] {
    const feed = this.cells && !this.isOfValues ? 'cells' : this.zones && 'zones';
    const summary = feed && this.project.source(feed).summary();
    if (!summary?.repeats) return null;
    return { ...summary.repeats, areIncidents: countsIncidents(summary) };
  }

  private async findCells(before: Analysis): Promise<CellMap> {
    const { project } = this;
    const source = project.cellSource;
    if (before.cells && this.isAsBefore('cells', before)) return before.cells;
    const hot = await project.cells();
    const lacksTest = hot.rules.preset === 'robust' && hot.rules.neighbours === 'occupied';
    const warnings = [...(lacksTest ? [NO_POISSON] : []), ...cellWarnings(hot, source.summary())];
    return new CellMap(++lastId, hot, warnings);
  }

  private async findSpots(before: Analysis): Promise<SpotMap | null> {
    const { cells, project } = this;
    if (!cells || cells.hot.rules.preset === 'course') return null;
    if (before.spots?.cells === cells && this.isAsBefore('spots', before)) return before.spots;
    const found = await project.spots(cells.hot);
    return new SpotMap(++lastId, cells, found);
  }

  private async compare(before: Analysis): Promise<Analysis['compared']> {
    if (!this.project.options.a || this.inUse.length === 0) return null;
    if (before.compared && this.isAsBefore('compared', before)) return before.compared;
    const found = await this.project.compare();
    return { found, view: comparedForPage(++lastId, found) };
  }

  private async findZones(before: Analysis): Promise<Analysis['zones']> {
    const { project } = this;
    const set = project.zoneSet;
    if (!set && project.source(this.inUse).hasCoordinates) return null;
    const source = project.source('zones');
    if (before.zones && this.isAsBefore('zones', before)) return before.zones;
    const hot = await project.zones();
    const counted = set ? zonesFor(source, set) : hot.counts.map(({ zone }) => zone);
    return { hot, view: zonesForPage(++lastId, hot), counted };
  }

  private async findTimeline(): Promise<Results['timeline']> {
    const { cells, zones } = this;
    const steps = cells
      ? cells.hot.grid.steps
      : zones && (await this.project.source('zones').planSteps(this.project.options));
    const studied = steps ? studiedSteps(steps) : [];
    if (!steps || studied.length < 2) return null;
    this.steps = steps;
    if (cells) return { steps, studied, totals: cells.hot.totals };
    const totals = new Float64Array(steps.count);
    for (const [at, count] of (await this.zoneSeries())?.counts.entries() ?? []) totals[at % steps.count] += count;
    return { steps, studied, totals };
  }
}
