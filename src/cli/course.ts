// The course form: whatever follows the jar in the assignment's spark-submit line.
import { Command } from 'commander';
import { rankCells } from '../engine/cells/ranking.ts';
import { UsageError } from '../engine/errors.ts';
import { decodeText, looksBinary } from '../engine/files/text.ts';
import { parseDistance } from '../engine/queries/distance.ts';
import { parseCircle, parseRectangle } from '../engine/queries/shape.ts';
import { excerpt } from '../engine/words.ts';
import { writeCells } from '../engine/write/cells.ts';
import { writeZones } from '../engine/write/zones.ts';
import { claimFolders, type Pieces } from '../library/outputs.ts';
import { countQuery, datasetsOf, type Query } from '../workers/queries.ts';
import { cellSettings, type Flags, readOptions, withEngine, withReading, withRules, zoneOptions } from './options.ts';
import { Run } from './run.ts';

/** Reading the arguments gives a step that opens the files, which gives a step that does the work. */
type Task = (args: string[], name: string) => (run: Run) => Promise<() => Promise<Pieces>>;

const points = (run: Run, path: string) => run.workspace.dataset([path], readOptions(run.flags));
const zones = (run: Run, path: string) => run.workspace.zones(path, zoneOptions(run.flags));

function queryTask(parse: (args: string[]) => (run: Run) => Promise<Query>): Task {
  return (args, name) => {
    const open = parse(args);
    return async (run) => {
      const query = await open(run);
      return async () => {
        const { count } = await countQuery(query);
        for (const dataset of datasetsOf(query)) run.tell(dataset);
        return [`${name}\n${count}\n`];
      };
    };
  };
}

const TASKS: Record<string, { takes: string[]; task: Task }> = {
  hotzoneanalysis: {
    takes: ['POINTS', 'ZONES'],
    task:
      ([path, zonesPath]) =>
      async (run) => {
        const set = await zones(run, zonesPath);
        const source = await run.open([path], null, set);
        return async () => writeZones(await run.zones(await source(), set), 'answer');
      },
  },
  hotcellanalysis: {
    takes: ['POINTS'],
    task:
      ([path]) =>
      async (run) => {
        const settings = cellSettings({ ...run.flags, preset: 'course' });
        const source = await run.open([path], settings, null);
        return async () => {
          const hot = await run.cells(await source(), settings);
          return writeCells(hot, rankCells(hot), 'answer', null);
        };
      },
  },
  rangequery: {
    takes: ['POINTS', 'X1,Y1,X2,Y2'],
    task: queryTask(([path, rectangle]) => {
      const shape = parseRectangle(rectangle);
      return async (run) => ({ kind: 'shape', shape, points: await points(run, path) });
    }),
  },
  rangejoinquery: {
    takes: ['POINTS', 'RECTANGLES'],
    task: queryTask(([path, zonesPath]) => async (run) => ({
      kind: 'rangeJoin',
      points: await points(run, path),
      zones: (await zones(run, zonesPath)).zones,
    })),
  },
  distancequery: {
    takes: ['POINTS', 'X,Y', 'DISTANCE'],
    task: queryTask(([path, point, within]) => {
      const shape = parseCircle(point, within);
      return async (run) => ({ kind: 'shape', shape, points: await points(run, path) });
    }),
  },
  distancejoinquery: {
    takes: ['POINTS', 'POINTS', 'DISTANCE'],
    task: queryTask(([path, otherPath, within]) => {
      const distance = parseDistance(within);
      return async (run) => ({
        kind: 'distanceJoin',
        distance,
        points: await points(run, path),
        others: await points(run, otherPath),
      });
    }),
  },
};

export const TASK_USAGE = Object.entries(TASKS)
  .map(([name, { takes }]) => `  ${name} ${takes.join(' ')}`)
  .join('\n');

export const isTask = (word: string) => Object.hasOwn(TASKS, word.toLowerCase());

/** Only the flags that we know are flags, so a value may begin with a minus. */
function splitFlags(argv: string[]): { words: string[]; flags: Flags } {
  const parser = withEngine(withRules(withReading(new Command())))
    .option('-q, --quiet')
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  const shielded = argv.map((word) => (/^-[\d.]/.test(word) ? `\0${word}` : word));
  const { operands, unknown } = parser.parseOptions(shielded);
  if (unknown.length > 0) throw new UsageError(`The course form has no option ${excerpt(unknown[0], 40)}.`);
  return { words: operands.map((word) => word.replace('\0', '')), flags: { ...parser.opts<Flags>(), planar: true } };
}

function parseTasks(words: string[]): ReturnType<Task>[] {
  const tasks: ReturnType<Task>[] = [];
  for (let at = 0; at < words.length; ) {
    const name = words[at++];
    if (!isTask(name)) throw new UsageError(`"${excerpt(name, 60)}" is not a task. The tasks are:\n${TASK_USAGE}`);
    const { takes, task } = TASKS[name.toLowerCase()];
    const args = words.slice(at, at + takes.length);
    if (args.length < takes.length || args.some(isTask))
      throw new UsageError(`${name} takes ${takes.join(' ')}, and some are missing.`);
    tasks.push(task(args, name));
    at += takes.length;
  }
  return tasks;
}

/** A student's own job writes these folders too, so whatever holds no coordinates, apart from zones' names, may go. */
function mayBeAnswer(head: Uint8Array): boolean {
  const text = decodeText(head).replace(/^(?:"[^"\n]*"?|(?:[^,\n]+,){3}[^,\n]+(?=,\d+\r?$))/gm, '');
  return !looksBinary(head) && !/\d\.\d.*\d\.\d|\d,\d.*;.*\d,\d|\d{4}-\d\d-\d\d/.test(text);
}

export async function runCourseForm(argv: string[]): Promise<void> {
  const {
    words: [output, ...words],
    flags,
  } = splitFlags(argv);
  if (isTask(output)) throw new UsageError(`The output comes before the tasks: hotspot test/output ${output} …`);
  const tasks = parseTasks(words);
  const folders = tasks.map((_, index) => `${output}${index}`);
  const run = new Run(flags);
  const write = claimFolders(
    run.workspace.guard,
    folders.map((folder) => ({ folder, part: 'part-00000.csv', isOutput: mayBeAnswer })),
  );
  const ready = [];
  for (const open of tasks) ready.push(await open(run));
  // Begun together, the tasks that share a file share its one pass.
  const results = await Promise.all(ready.map((work) => work()));
  await write(results);
  run.terminal.say(`Wrote ${folders.join(', ')}.`);
}
