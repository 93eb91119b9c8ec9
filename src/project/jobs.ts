// What a project does besides the analyses. These take more than options, or give a folder or a program and no table.

import type { Feed } from '../engine/analyses/analysis.ts';
import { CELLS } from '../engine/analyses/cells/index.ts';
import { checkCells } from '../engine/analyses/check/check-cells.ts';
import { checkZones } from '../engine/analyses/check/check-zones.ts';
import type { QueryRequest, Sides } from '../engine/analyses/queries/run.ts';
import { ZONES } from '../engine/analyses/zones/index.ts';
import { filtersWithPeriod } from '../engine/base/options/conditions.ts';
import type { Answer } from '../engine/input/course-answer.ts';
import { sourceNotes } from '../engine/output/notes.ts';
import { needsZones } from '../engine/sources/in-zones.ts';
import { requireEvents } from '../engine/sources/source.ts';
import type { SparkRequest } from '../engine/spark/plan-job.ts';
import type { OpenProject } from './open-project.ts';
import type { ProjectFile } from './project-file.ts';

export async function checkAnswer(project: OpenProject, answer: Answer) {
  if (answer.kind === 'zones') return checkZones(answer, await project.run(ZONES));
  return checkCells(answer, await project.run(CELLS), project.options);
}

/** Counts are of one data set, so those of the cells leave out zones that count other files. */
export async function countsOf(project: OpenProject, feed: Feed = 'cells'): Promise<Iterable<string>> {
  const hasZones = project.feedsAlike(feed, 'zones');
  // The period is kept in the counts' steps, so it is no filter here.
  const source = (feed === 'zones' ? project.with({ from: undefined, to: undefined }) : project).source(feed);
  const { writeCounts } = await import('../engine/analyses/counts/write.ts');
  const { pieces, notes } = await writeCounts(source, project.options, hasZones ? project.zoneSet : null);
  project.notes.push(...sourceNotes(source), ...notes);
  return pieces;
}

/** `sides` are the files on each side of a distance join, where they are not all. */
export async function query<Result>(
  project: OpenProject,
  request: QueryRequest,
  sides: ProjectFile[][],
  ask: (request: QueryRequest, sides: Sides) => Promise<Result>,
): Promise<Result> {
  const filters = filtersWithPeriod(project.options);
  const all = () => project.source(request.kind === 'rangeJoin' ? 'zones' : 'queries');
  const [events, others] = [0, 1].map(
    (side) => requireEvents(sides[side]?.length ? project.rowsOf(sides[side], filters) : all()).rows,
  );
  const zones = () => {
    if (!project.zoneSet) throw needsZones();
    return project.zoneSet.zones;
  };
  const result = await ask(request, { events, others, zones });
  project.notes.push(...[...new Set([events, others])].flatMap(sourceNotes));
  return result;
}

/** The project's events are the job's sample. */
export async function sparkJobOf(project: OpenProject, request: SparkRequest): Promise<string> {
  const sample = requireEvents(project.source('cells')).rows;
  const { planSparkJob } = await import('../engine/spark/plan-job.ts');
  const { sql, notes } = await planSparkJob(sample, project.feeding('cells')[0].heads[0].table?.rows ?? [], request);
  project.notes.push(...notes.map((text) => ({ text })));
  return sql;
}
