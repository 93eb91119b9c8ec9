// Starts the folds of a pass, and tasks, in a worker, which knows them only by name.

import type { Fold, FoldKind } from '../events/fold.ts';
import type { FirstRows, Repeats } from '../events/incidents/find.ts';
import { incidentMarker, incidentMerger } from '../events/incidents/merge.ts';
import { incidentRowsFold } from '../events/incidents/rows-fold.ts';
import { histogramFold, valuesFold, weekFold } from '../events/select/facet-folds.ts';
import { type Selection, selector } from '../events/select/selection.ts';
import { extentFold } from '../grid/plan/extent-fold.ts';
import { hexagonFold } from '../grid/plan/hexagon-fold.ts';
import { profileFold } from '../grid/plan/profile-fold.ts';
import { growingFold } from '../grid/tally/growing.ts';
import { tallyFold } from '../grid/tally/tally.ts';
import { choiceFold } from '../sources/choice-fold.ts';
import { evidenceFold } from './naming/evidence-fold.ts';
import { positionsFold } from './naming/positions-fold.ts';
import { collectFold } from './queries/collect-fold.ts';
import { sampleFold } from './queries/sample-fold.ts';
import { behindFold } from './regions/behind-fold.ts';
import { daysFold } from './regions/days-fold.ts';
import { sumsFold } from './regions/sums-fold.ts';
import { latticeFold } from './sites/lattice-fold.ts';
import { positionsByStepFold } from './surges/positions-fold.ts';
import { shuffleTask } from './surges/shuffles.ts';
import type { TaskKind } from './tasks.ts';

const FOLDS: FoldKind<unknown, unknown>[] = [
  tallyFold,
  growingFold,
  profileFold,
  extentFold,
  hexagonFold,
  sampleFold,
  collectFold,
  incidentRowsFold,
  choiceFold,
  valuesFold,
  histogramFold,
  weekFold,
  evidenceFold,
  positionsFold,
  sumsFold,
  behindFold,
  daysFold,
  latticeFold,
  positionsByStepFold,
];

const TASKS: TaskKind<never>[] = [shuffleTask];

export function startTask(name: string, spec: unknown) {
  const kind = TASKS.find((one) => one.name === name);
  if (!kind) throw new TypeError(`Expected a task named ${name}`);
  return kind.start(spec as never);
}

/** A fold as plain data, to be sent to workers. */
export interface FoldOrder {
  name: string;
  spec: unknown;
  selection: Selection;
  /** Merges the selected rows into incidents. It must have been found for the same selection. */
  firstRows?: FirstRows;
  /** Keeps every selected row, and marks it with its incident. */
  repeats?: Repeats;
}

/** A result for each job, and the buffers among them that can be handed over. */
export type PassFold = Fold<{ results: unknown[]; buffers: ArrayBufferLike[] }>;

async function startFold({ name, spec }: FoldOrder) {
  const kind = FOLDS.find((one) => one.name === name);
  if (!kind) throw new TypeError(`Expected a fold named ${name}`);
  await kind.prepare?.(spec);
  return { kind, ...kind.start(spec) };
}

/** The jobs of a pass as one fold. Those with the same selection share the work of choosing. */
export async function startFolds(jobs: FoldOrder[]): Promise<PassFold> {
  const folds = await Promise.all(jobs.map(startFold));
  const keys = jobs.map(({ selection, firstRows, repeats }) =>
    JSON.stringify([selection, jobs.findIndex((other) => other.firstRows === firstRows && other.repeats === repeats)]),
  );
  const groups = [...new Set(keys)].map((key) => {
    const { selection, firstRows, repeats } = jobs[keys.indexOf(key)];
    const own = folds.filter((_, at) => keys[at] === key);
    return {
      select: selector(selection),
      merge: firstRows ? incidentMerger(firstRows) : repeats && incidentMarker(repeats),
      own,
    };
  });
  return {
    add(batch, part) {
      for (const { select, merge, own } of groups) {
        const chosen = merge ? merge(select(batch), part) : select(batch);
        for (const fold of own) fold.add(chosen, part);
      }
    },
    result() {
      const results = folds.map((fold) => fold.result());
      return { results, buffers: folds.flatMap(({ kind }, at) => kind.buffersOf?.(results[at]) ?? []) };
    },
  };
}
