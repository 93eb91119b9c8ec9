import { requirePoints } from '../engine/analyse.ts';
import { type LeftOutReason, whyLeftOut } from '../engine/cells/cube-fold.ts';
import { COURSE_GRID, placeFinder } from '../engine/cells/grid.ts';
import { courseGridFor, planGrid, planTime, type Survey } from '../engine/cells/plan.ts';
import { type CellSettings, gridRequest, presetFor } from '../engine/cells/settings.ts';
import { stepFinder, type TimeAxis } from '../engine/cells/time-axis.ts';
import { InputError } from '../engine/errors.ts';
import type { FoldJob, FoldName, ResultOf, SpecOf } from '../engine/folds.ts';
import type { RowFilter } from '../engine/read/batch.ts';
import { columnRoles } from '../engine/read/layout.ts';
import { readPart } from '../engine/read/part.ts';
import type { PointFile, Slot } from '../engine/read/point-file.ts';
import {
  EXAMPLES,
  type Example,
  emptySummary,
  mergeSummaries,
  periodOf,
  type Summary,
} from '../engine/read/summary.ts';
import type { CountedCube, Source } from '../engine/source.ts';
import { excerpt, listSome } from '../engine/words.ts';
import type { Zone } from '../engine/zones/zone.ts';
import type { Pool, Watch } from './pool.ts';

/** Files of events as one data set. Folds that are asked for together share one pass over it. */
export class Dataset implements Source {
  readonly name: string;
  readonly isCourse: boolean;
  readonly hasCoordinates: boolean;
  readonly hasZoneIds: boolean;
  readonly weight: string | null;
  /** Follows, and can stop, the passes that begin from now on. */
  watch: Watch = {};
  private gathering: { jobs: FoldJob[]; results: Promise<unknown[]> } | null = null;
  private isSettled = false;
  private readonly remembered = new Map<string, { key: string; subject: unknown; result: Promise<unknown> }>();

  constructor(
    readonly pool: Pool,
    readonly files: PointFile[],
  ) {
    this.name = listSome(
      files.map(({ input }) => input.name),
      3,
      200,
    );
    this.isCourse = files.every(({ layout }) => layout.course);
    this.hasCoordinates = files.some(({ layout }) => layout.place.kind !== 'zoneId');
    this.hasZoneIds = files.some(({ layout }) => layout.place.kind === 'zoneId');
    this.weight = files.length > 0 ? columnRoles(files[0].layout).weight : null;
  }

  get slots(): Slot[] {
    return this.files.flatMap(({ slots }) => slots);
  }

  async read(): Promise<void> {
    if (!this.isSettled) await this.nextPass().results;
  }

  /** Has the first pass gather what an automatic grid is planned from, which spares a pass if one is wanted later. */
  async readWithProfile(): Promise<void> {
    if (!this.isSettled) await this.rememberedFold('profile', null);
  }

  async fold<Name extends FoldName>(name: Name, spec: SpecOf<Name>): Promise<ResultOf<Name>> {
    const { jobs, results } = this.nextPass();
    const at = jobs.push({ name, spec }) - 1;
    return (await results)[at] as ResultOf<Name>;
  }

  summary(): Summary {
    return this.files.reduce((summary, file) => mergeSummaries(summary, file.summary()), emptySummary());
  }

  assumptions(): string[] {
    return [...new Set(this.files.flatMap((file) => file.assumptions().map((text) => `${file.input.name}: ${text}`)))];
  }

  async countCells(settings: CellSettings): Promise<CountedCube> {
    const isCourse = presetFor(settings, this.isCourse) === 'course';
    const grid = isCourse ? COURSE_GRID : await planGrid(gridRequest(settings), this.survey());
    const cube = await this.rememberedFold('cube', { grid, weighted: this.weight !== null });
    if (!isCourse) return { grid, cube };
    requirePoints(this);
    if (!periodOf(this.summary())) {
      throw new InputError(
        this.name,
        'no point has a time, and the course preset counts by day. Choose the time column (--time), or use the auto preset.',
      );
    }
    return { grid: courseGridFor(this.summary()), cube };
  }

  countZones(zones: Zone[], time: TimeAxis | null) {
    return this.remember(time ? 'zones by step' : 'zones', time, zones, () => this.fold('zones', { zones, time }));
  }

  planSteps(settings: CellSettings): Promise<TimeAxis> {
    return planTime(gridRequest(settings), this.survey());
  }

  leftOutExamples({ grid, cube }: CountedCube, reason: LeftOutReason): Promise<Example[]> {
    const { count = 0, firstPart = 0 } = cube.leftOut[reason] ?? {};
    const [placeOf, stepOf] = [placeFinder(grid), stepFinder(grid.time)];
    const isLeftOut: RowFilter = (x, y, time, weight) => {
      const [place, step] = [placeOf(x, y), stepOf(time)];
      return ((place | step) < 0 || Number.isNaN(weight)) && whyLeftOut(place, step, time) === reason;
    };
    const wanted = reason === 'noCoordinates' ? () => true : isLeftOut;
    return this.remember(reason, null, cube, () =>
      this.findRows(this.slots[firstPart], wanted, Math.min(count, EXAMPLES)),
    );
  }

  private async findRows(slot: Slot, wanted: RowFilter, most: number): Promise<Example[]> {
    const linesBefore = this.files.find(({ slots }) => slots.includes(slot))?.linesBefore(slot) ?? 0;
    let found = 0;
    const rowsWhere: RowFilter = (...point) => found < most && wanted(...point) && ++found > 0;
    for await (const { rows } of readPart(this.pool.host.open, slot.part, { rowsWhere })) {
      this.watch.signal?.throwIfAborted();
      if (rows?.length)
        return rows.map(({ line, text }) => ({
          file: slot.part.input.name,
          line: linesBefore + line,
          text: excerpt(text),
        }));
    }
    return [];
  }

  private survey(): Survey {
    return {
      profile: async () => {
        const profile = await this.rememberedFold('profile', null);
        requirePoints(this);
        return profile;
      },
      extent: (fences) => this.rememberedFold('extent', fences),
      summary: () => this.summary(),
    };
  }

  private rememberedFold<Name extends FoldName>(name: Name, spec: SpecOf<Name>): Promise<ResultOf<Name>> {
    return this.remember(name, spec, null, () => this.fold(name, spec));
  }

  /** Keeps the last result on each shelf. `spec` is compared by value, and `subject`, which is large, by identity. */
  private remember<Result>(
    shelf: string,
    spec: unknown,
    subject: unknown,
    make: () => Promise<Result>,
  ): Promise<Result> {
    const key = JSON.stringify(spec);
    const last = this.remembered.get(shelf);
    if (last?.key === key && last.subject === subject) return last.result as Promise<Result>;
    const result = make();
    this.remembered.set(shelf, { key, subject, result });
    result.catch(() => this.remembered.get(shelf)?.result === result && this.remembered.delete(shelf));
    return result;
  }

  private nextPass() {
    if (!this.gathering) {
      const jobs: FoldJob[] = [];
      const { watch } = this;
      const results = new Promise((resolve) => setTimeout(resolve)).then(() => {
        this.gathering = null;
        return this.run(jobs, watch);
      });
      this.gathering = { jobs, results };
    }
    return this.gathering;
  }

  /** A pass can prove that a part began inside a quote, or that dates are the other way round. Then it is run again. */
  private async run(jobs: FoldJob[], watch: Watch): Promise<unknown[]> {
    const { files, pool } = this;
    for (;;) {
      const results = await pool.run(this.slots, jobs, watch);
      if (this.isSettled) return results;
      let isSpoiled = false;
      const misaligned = () => files.flatMap((file) => file.realign() ?? []);
      for (let slots = misaligned(); slots.length > 0; slots = misaligned()) {
        isSpoiled = true;
        await pool.run(slots, [], watch);
      }
      for (const file of files) if (file.settleDateOrder(files)) isSpoiled = true;
      this.isSettled = !isSpoiled;
      if (this.isSettled) return results;
      await pool.keepOnly(this.slots);
    }
  }
}
