// Everything that is not a result goes to standard error.
import { flagOf, worded } from '../engine/base/options/mention.ts';
import { describeProgress, excerpt } from '../engine/base/words.ts';
import type { Note } from '../engine/output/notes.ts';
import type { Progress } from '../workers/pool.ts';

const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

export const asFlags = (text: string) => worded(text, flagOf);

/** Makes text safe to print, since names from files could hold a terminal's escape codes. */
export const printable = (text: string) =>
  asFlags(text)
    .split('\n')
    .map((line) => excerpt(line, Infinity))
    .join('\n');

export class Terminal {
  private hasBar = false;
  private startedAt = 0;
  private drawnAt = 0;

  constructor(private readonly quiet = false) {}

  say(...notes: Note[]): void {
    this.clear();
    for (const { text, examples = [] } of this.quiet ? [] : notes) {
      const lines = examples.map(({ file, line, text }) => `    ${file}:${line}: ${excerpt(text, 100)}`);
      process.stderr.write(`${printable([text, ...lines].join('\n'))}\n`);
    }
  }

  readonly progress = (progress: Progress): void => {
    const now = performance.now();
    if (progress.bytes === 0) this.startedAt = now;
    if (this.quiet || !process.stderr.isTTY || now - this.drawnAt < 80) return;
    const filled = Math.round((BAR_WIDTH * progress.bytes) / (progress.totalBytes || 1));
    const line = `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ${describeProgress(progress, (now - this.startedAt) / 1000)}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.hasBar = true;
    this.drawnAt = now;
  };

  clear(): void {
    if (this.hasBar) process.stderr.write(CLEAR_LINE);
    this.hasBar = false;
  }
}
