import type { Analysis, Feed } from '../engine/analyses/analysis.ts';
import { CellMap, placedCell } from '../engine/analyses/cells/page.ts';
import { checkForPage } from '../engine/analyses/check/page.ts';
import { ANALYSES } from '../engine/analyses/index.ts';
import type { HotZones } from '../engine/analyses/zones/hot-zones.ts';
import type { ZonesView } from '../engine/analyses/zones/page.ts';
import { outlinesForPage, zonesForPage } from '../engine/analyses/zones/page.ts';
import { InputError } from '../engine/base/errors.ts';
import { LIMITS } from '../engine/base/limits.ts';
import { conditionsOf, describeConditions } from '../engine/base/options/conditions.ts';
import { mention } from '../engine/base/options/mention.ts';
import { DEFAULT_TOP, pickOptions } from '../engine/base/options/table.ts';
import type { Zone } from '../engine/base/shapes/zone.ts';
import { countsIncidents, rowCount } from '../engine/events/summary.ts';
import { type Steps, studiedSteps } from '../engine/grid/time/steps.ts';
import { numberProperties } from '../engine/input/zones/numbers.ts';
import { cellWarnings, rowNotes } from '../engine/output/notes.ts';
import { tallyZones, zonesFor } from '../engine/sources/in-zones.ts';
import { rankCells } from '../engine/statistics/ranking.ts';
import { maybeZoneInputs } from '../project/data-sets/zone-input.ts';
import { linkedFilesOf } from '../project/linked.ts';
import type { OpenProject } from '../project/open-project.ts';
import { resultKey } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { attempt } from './attempt.ts';
import { choiceFacts } from './choice-view.ts';
import { nameColumns, numberColumns } from './file-view.ts';
import type { DataFacts, Offer, Results, ZoneSeries } from './types.ts';

/** The table and the cube hold no more than this. A download holds all that was asked for. */
const MOST_LISTED = 2000;

const MOST_ZONE_STEPS = LIMITS.cells / 4;

const NO_POISSON = `The occupied rule has no Poisson test, so the normal test is in use. It finds hot cells in pure noise where counts are small${mention('preset=robust')}.`;

/** Null if there are too few steps for a slider. */
function withStudied(steps: Steps) {
  const studied = studiedSteps(steps);
  return studied.length < 2 ? null : { steps, studied };
}

/** What the page shows of a project as soon as its files are read. Views that have not changed are taken from before. */
export class Overview {
  cells: CellMap | null = null;
  zones: { hot: HotZones; view: ZonesView; counted: Zone[] } | null = null;
  /** The files of events that any result counts. */
  readonly inUse: ProjectFile[];
  /** The files that the filters' counts and charts are about. */
  readonly leading: ProjectFile[];
  private zoneSteps: Results['zoneSteps'] = null;

  constructor(readonly project: OpenProject) {
    const [ofCells, ofZones] = [project.feeding('cells'), project.feeding('zones')];
    const counted = new Set([...ofCells, ...ofZones]);
    this.inUse = project.data.filter((file) => counted.size === 0 || counted.has(file));
    this.leading = [ofCells, ofZones].find(({ length }) => length > 0) ?? this.inUse;
  }

  /** The cells are made of a property of the zones, and of no event. */
  private get isOfValues(): boolean {
    return this.project.options.value !== undefined && this.project.zoneSet !== null;
  }

  async run(before: Overview | undefined): Promise<Omit<Results, 'awaitedFiles'>> {
    const { project, inUse } = this;
    const { options, zoneSet } = project;
    const hasData = inUse.length > 0;
    const read = [project.feeding('cells'), project.feeding('zones')].filter(({ length }) => length > 0);
    const sources = hasData ? (read.length > 0 ? read : [inUse]).map((files) => project.rowsOf(files)) : [];
    // Loaded first, the two analyses ask for their passes in time to share the reading.
    await Promise.all([ANALYSES.cells.load(), ANALYSES.zones.load()]);
    const [cells, zones] = await Promise.all([
      hasData || this.isOfValues ? attempt(this.findCells(before?.cells)) : null,
      hasData ? attempt(this.findZones(before?.zones)) : null,
      // The files are read even if a filter cannot be applied, so that their rows can be reported.
      ...sources.flatMap((source) => [source, source.events?.whole ?? source].map((one) => attempt(one.read()))),
    ]);
    this.cells = cells?.value ?? null;
    this.zones = zones?.value ?? null;
    const hot = this.cells?.hot ?? null;
    const top = Math.min(MOST_LISTED, options.top === 'all' ? Infinity : (options.top ?? DEFAULT_TOP));
    const listed = hot ? rankCells(hot, { ...options, top }).map((cell) => placedCell(hot, cell)) : [];
    const steps = hot && withStudied(hot.grid.steps);
    const timeline = steps && { ...steps, totals: hot.totals };
    this.zoneSteps = (await attempt(this.findZoneSteps(timeline))).value;
    const partial = (feed: Feed) => (feed === 'cells' && this.isOfValues ? [] : project.partialNotes(feed));
    return {
      offers: this.offers(),
      data: hasData ? this.facts() : null,
      zoneNumbers: zoneSet && numberProperties(zoneSet),
      cells: this.cells?.view ?? null,
      top: listed,
      isTopCut: listed.length === MOST_LISTED && options.top !== MOST_LISTED,
      whyNoCells: cells?.problem ?? null,
      zones: this.zones?.view ?? null,
      outlines: !hasData && !this.cells && zoneSet ? outlinesForPage(zoneSet) : null,
      whyNoZones: zones?.problem ?? null,
      timeline,
      zoneSteps: this.zoneSteps,
      partial: { cells: partial('cells'), zones: partial('zones'), queries: partial('queries') },
      maybeZoneInputs: maybeZoneInputs(project)?.map(({ id }) => id) ?? null,
      linked: linkedFilesOf(project.value),
      checks: project.files.flatMap(({ id, opened: { answer } }) =>
        answer ? checkForPage(id, answer, hot, this.zones?.hot ?? null, options) : [],
      ),
    };
  }

  async zoneSeries(): Promise<ZoneSeries | null> {
    const [{ zones }, steps] = [this, this.zoneSteps?.steps];
    if (!zones || !steps) return null;
    const { length } = zones.counted;
    if (length * steps.count > MOST_ZONE_STEPS) {
      const cause = `There are too many zones and steps to follow the zones over time. Use a longer step${mention('step')}.`;
      throw new InputError(null, cause);
    }
    const tally = await tallyZones(this.project.source('zones'), zones.counted, steps);
    const counts = new Float64Array(tally.size);
    const totals = new Float64Array(steps.count);
    for (const [at, cell] of tally.cells.entries()) {
      const step = Math.floor(cell / length);
      counts[(cell % length) * steps.count + step] = tally.counts[at];
      totals[step] += tally.counts[at];
    }
    return { zonesId: zones.view.id, steps, counts, totals };
  }

  private offers(): Results['offers'] {
    const { value, zoneFile, options } = this.project;
    const offerOf = (analysis: Analysis): Offer => ({
      ...analysis.download(options),
      formats: analysis.formats,
      key: resultKey(value, analysis) + JSON.stringify([zoneFile?.id, zoneFile?.options]),
    });
    return Object.fromEntries(Object.entries<Analysis>(ANALYSES).map(([name, analysis]) => [name, offerOf(analysis)]));
  }

  private facts(): DataFacts {
    const { project, inUse, leading } = this;
    const [chosen, { events }] = [project.rowsOf(inUse), project.rowsOf(leading)];
    const source = chosen.events?.whole ?? chosen;
    const summary = source.summary();
    const files = inUse.map(({ id, options }) => [id, options]);
    const [first = [], ...others] = this.project.feeding('cells').map(numberColumns);
    return {
      id: JSON.stringify([files, project.options.dropoffs]),
      chosenId: JSON.stringify([files, pickOptions(project.options, ['events'])]),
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

  private async findCells(before?: CellMap | null): Promise<CellMap> {
    const hot = await this.project.run(ANALYSES.cells);
    if (before?.hot === hot) return before;
    const lacksTest = hot.rules.preset === 'robust' && hot.rules.neighbours === 'occupied';
    const warnings = cellWarnings(hot, this.project.cellSource.summary());
    return new CellMap(hot, lacksTest ? [NO_POISSON, ...warnings] : warnings);
  }

  private async findZones(before?: Overview['zones']): Promise<Overview['zones']> {
    const { project } = this;
    const set = project.zoneSet;
    if (!set && project.rowsOf(this.inUse).hasCoordinates) return null;
    const hot = await project.run(ANALYSES.zones);
    if (before?.hot === hot) return before;
    const counted = set ? zonesFor(project.source('zones'), set) : hot.counts.map(({ zone }) => zone);
    return { hot, view: zonesForPage(hot), counted };
  }

  private async findZoneSteps(ofCells: Results['timeline']): Promise<Results['zoneSteps']> {
    const { project, cells, zones } = this;
    if (!zones) return null;
    if (cells && !this.isOfValues && project.feedsAlike('cells', 'zones'))
      return ofCells && { steps: ofCells.steps, studied: ofCells.studied, areOwn: false };
    const own = withStudied(await project.source('zones').planSteps(project.options));
    return own && own.steps.count * zones.counted.length <= MOST_ZONE_STEPS ? { ...own, areOwn: true } : null;
  }
}
