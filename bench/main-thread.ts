// The main thread's tasks, from Chromium's trace. Times are processor time: with no GPU, the clock would mostly
// show waits for drawing in software.
import assert from 'node:assert/strict';
import type { Page } from '@playwright/test';

export interface Task {
  milliseconds: number;
  script: number;
  /** It has an animation frame, which is where MapLibre and deck.gl draw. */
  draws: boolean;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

const CATEGORIES = ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'v8.execute'];
const SCRIPTS = ['FunctionCall', 'RunMicrotasks'];

const holds = (outer: TraceEvent, inner: TraceEvent) =>
  outer !== inner && outer.tid === inner.tid && inner.ts >= outer.ts && inner.ts < outer.ts + (outer.dur ?? 0);

export async function mainThreadTasks(page: Page, during: () => Promise<unknown>): Promise<Task[]> {
  const browser = page.context().browser();
  assert.ok(browser);
  await browser.startTracing(undefined, { categories: CATEGORIES });
  await during();
  const all: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const mainThreads = new Set(all.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid));
  const events = all.filter(({ tid, tdur }) => mainThreads.has(tid) && tdur);
  const scripts = events.filter(({ name }) => SCRIPTS.includes(name));
  const frames = events.filter(({ name }) => name === 'FireAnimationFrame');
  const tasks = events.filter(({ name }) => name === 'RunTask');
  assert.ok(tasks.length > 0 && scripts.length > 0, 'The trace should hold tasks and scripts');
  return tasks.map((task) => {
    const own = scripts.filter((script) => holds(task, script));
    const outermost = own.filter((script) => !own.some((other) => holds(other, script)));
    return {
      milliseconds: Number(task.tdur) / 1000,
      script: outermost.reduce((sum, { tdur }) => sum + Number(tdur) / 1000, 0),
      draws: frames.some((frame) => holds(task, frame)),
    };
  });
}
