// The task form: whatever follows the jar in the assignment's spark-submit line.

import { checkQuery, type QueryRequest } from '../engine/analyses/queries/run.ts';
import { UsageError } from '../engine/base/errors.ts';
import { decodeText, looksBinary } from '../engine/base/text/decoding.ts';
import { excerpt } from '../engine/base/words.ts';

export interface Task {
  /** The task's name as it was typed, which is the first line of a query's output. */
  name: string;
  question: 'cells' | 'zones' | QueryRequest;
  paths: { events: string[]; zones?: string; others?: string };
}

const TASKS: Record<
  string,
  [takes: string, task: (args: string[]) => Pick<Task, 'question'> & Partial<Task['paths']>]
> = {
  hotzoneanalysis: ['POINTS ZONES', ([zones]) => ({ question: 'zones', zones })],
  hotcellanalysis: ['POINTS', () => ({ question: 'cells' })],
  rangequery: ['POINTS X1,Y1,X2,Y2', ([rectangle]) => ({ question: { kind: 'range', rectangle } })],
  rangejoinquery: ['POINTS RECTANGLES', ([zones]) => ({ question: { kind: 'rangeJoin' }, zones })],
  distancequery: ['POINTS X,Y DISTANCE', ([point, within]) => ({ question: { kind: 'distance', point, within } })],
  distancejoinquery: [
    'POINTS POINTS DISTANCE',
    ([others, within]) => ({ question: { kind: 'distanceJoin', within }, others }),
  ],
};

export const TASK_OPTIONS = { planar: true, preset: 'course' } as const;

export const TASK_USAGE = Object.entries(TASKS)
  .map(([name, [takes]]) => `  ${name} ${takes}`)
  .join('\n');

export const isTask = (word: string) => Object.hasOwn(TASKS, word.toLowerCase());

export function parseTasks(words: string[]): Task[] {
  const tasks: Task[] = [];
  for (const left = [...words]; left.length > 0; ) {
    const [name] = left.splice(0, 1);
    if (!isTask(name)) throw new UsageError(`"${excerpt(name, 60)}" is not a task. The tasks are:\n${TASK_USAGE}`);
    const [takes, task] = TASKS[name.toLowerCase()];
    const args = left.splice(0, takes.split(' ').length);
    if (args.length < takes.split(' ').length || args.some(isTask))
      throw new UsageError(`${name} takes ${takes}, and some are missing.`);
    const { question, ...paths } = task(args.slice(1));
    if (typeof question === 'object') checkQuery(question);
    tasks.push({ name, question, paths: { events: args.slice(0, 1), ...paths } });
  }
  return tasks;
}

/**
 * Whether a file may be overwritten as an earlier answer. A student's own job writes the same folders in its own
 * format, so any text counts unless it holds dates, or coordinates outside a zone's name.
 */
export function mayBeAnswer(head: Uint8Array): boolean {
  const text = decodeText(head).replace(/^(?:"[^"\n]*"?|(?:[^,\n]+,){3}[^,\n]+(?=,\d+\r?$))/gm, '');
  return !looksBinary(head) && !/\d\.\d.*\d\.\d|\d,\d.*;.*\d,\d|\d{4}-\d\d-\d\d/.test(text);
}
