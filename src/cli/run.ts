import { analyseCells, analyseZones, cellWarnings, requireScores } from '../engine/analyse.ts';
import type { HotCells } from '../engine/cells/hot-cells.ts';
import type { CellSettings } from '../engine/cells/settings.ts';
import { StoredCounts } from '../engine/counts/stored-counts.ts';
import { UsageError } from '../engine/errors.ts';
import { rowCount } from '../engine/read/summary.ts';
import { describeGrid, leftOutNotes, NEIGHBOUR_RULES, rowNotes } from '../engine/report.ts';
import type { Source } from '../engine/source.ts';
import { plural } from '../engine/words.ts';
import type { HotZones } from '../engine/zones/hot-zones.ts';
import type { ZoneSet } from '../engine/zones/zone.ts';
import { Workspace } from '../library/workspace.ts';
import { type Flags, readOptions, zoneOptions } from './options.ts';
import { Terminal } from './terminal.ts';

/** One run of the command: opens what the flags name, and tells what became of the rows. */
export class Run {
  readonly terminal: Terminal;
  readonly workspace: Workspace;
  private readonly told = new Set<Source>();

  constructor(readonly flags: Flags) {
    const needsSpark = (['master', 'sample', 'scratch'] as const).find((flag) => flags[flag] !== undefined);
    if (needsSpark && flags.engine !== 'spark')
      throw new UsageError(`--${needsSpark} is for Spark. Add --engine spark.`);
    this.terminal = new Terminal(flags.quiet);
    this.workspace = new Workspace({ onProgress: this.terminal.progress });
    process.on('exit', () => {
      this.terminal.clear();
      this.workspace.close();
    });
  }

  async zoneSet(path = this.flags.zones): Promise<ZoneSet | null> {
    return path === undefined ? null : this.workspace.zones(path, zoneOptions(this.flags));
  }

  /** Opens the files. What it returns gives the source, which on Spark means running the job. */
  async open(paths: string[], settings: CellSettings | null, zones: ZoneSet | null): Promise<() => Promise<Source>> {
    if (this.flags.engine === 'spark') return (await import('./spark.ts')).prepareSpark(this, paths, settings, zones);
    const source = await this.workspace.source(paths, readOptions(this.flags));
    if (settings) this.workspace.prepareFor(source, settings);
    return async () => source;
  }

  async source(paths: string[], settings: CellSettings | null = null, zones: ZoneSet | null = null): Promise<Source> {
    return (await this.open(paths, settings, zones))();
  }

  async cells(source: Source, settings: CellSettings): Promise<HotCells> {
    const hot = await analyseCells(source, settings);
    const { grid, rules } = hot;
    this.tell(source);
    this.terminal.sayRows(leftOutNotes(hot.cube));
    this.terminal.say(
      `Preset ${grid.course ? 'course' : 'auto'}: ${describeGrid(grid)}.`,
      `Neighbour rule ${rules.neighbours}: ${NEIGHBOUR_RULES[rules.neighbours]}`,
      ...cellWarnings(hot, source).map((warning) => `Warning: ${warning}`),
    );
    return requireScores(hot);
  }

  async zones(source: Source, set: ZoneSet | null): Promise<HotZones> {
    const hot = await analyseZones(source, set ?? (source instanceof StoredCounts ? source.zones : null));
    this.tell(source);
    this.terminal.say(...hot.notes);
    return hot;
  }

  /** Once for each source, after it has been read. */
  tell(source: Source): void {
    if (this.told.has(source)) return;
    this.told.add(source);
    const summary = source.summary();
    this.terminal.say(
      ...this.workspace.notes.splice(0),
      `${source.name}: ${plural(rowCount(summary), 'row')}, ${plural(summary.points, 'point')}.`,
    );
    this.terminal.sayRows(rowNotes(summary));
    this.terminal.say(...source.assumptions());
  }
}
