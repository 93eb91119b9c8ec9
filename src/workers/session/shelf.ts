import { requirePoints } from '../../engine/analyse.ts';
import { messageOf } from '../../engine/errors.ts';
import type { Source } from '../../engine/source.ts';
import type { ZoneSet } from '../../engine/zones/zone.ts';
import { Dataset } from '../dataset.ts';
import type { Pool } from '../pool.ts';
import type { Entry } from './entry.ts';
import type { FileView, Settings } from './types.ts';

/** The files that the user has added, and which of them are in use. Later files take the place of earlier ones. */
export class Shelf {
  entries: Entry[] = [];
  private dataset: Dataset | null = null;

  constructor(private readonly pool: Pool) {}

  find(id: number): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  remove(id: number): void {
    this.entries = this.entries.filter((entry) => entry.id !== id);
  }

  /** Puts a spare or paused file to use. */
  use(id: number): void {
    const entry = this.find(id);
    if (!entry) return;
    if (!entry.isPaused) this.entries = [...this.entries.filter((other) => other !== entry), entry];
    entry.isPaused = false;
  }

  /** Gives the problems that are new. */
  async open(settings: Settings): Promise<string[]> {
    const problems: string[] = [];
    for (const entry of [...this.entries]) {
      const before = entry.opened;
      await entry.open(settings);
      const { problem } = entry.opened;
      if (problem !== undefined && problem !== before.problem) problems.push(problem);
    }
    return problems;
  }

  /** The events, or a counts folder if that came last. */
  dataEntries(): Entry[] {
    const data = this.entries.filter(({ isUsable, opened }) => isUsable && (opened.points ?? opened.counts));
    return data.at(-1)?.opened.counts ? data.slice(-1) : data.filter(({ opened }) => opened.points);
  }

  async source(): Promise<Source | null> {
    const entries = this.dataEntries();
    const files = entries.flatMap(({ opened }) => opened.points ?? []);
    const isSame =
      this.dataset?.files.length === files.length && this.dataset.files.every((file, at) => file === files[at]);
    if (!isSame) {
      this.dataset = new Dataset(this.pool, files);
      await this.pool.keepOnly(this.dataset.slots);
    }
    return entries[0]?.opened.counts ?? (files.length > 0 ? this.dataset : null);
  }

  zones(): ZoneSet | null {
    const { counts } = this.dataEntries()[0]?.opened ?? {};
    return (
      counts?.zones ?? this.entries.findLast(({ isUsable, opened }) => isUsable && opened.zones)?.opened.zones ?? null
    );
  }

  /** Takes out of the data set the files that failed or had no point, and says why. */
  setAsideFailures(): string[] {
    return this.dataEntries().flatMap((entry) => {
      const file = entry.opened.points;
      const failure = file?.slots.find((slot) => slot.failure)?.failure;
      if (failure) this.remove(entry.id);
      if (failure || !file?.isRead) return failure ?? [];
      try {
        requirePoints({ name: entry.name, summary: () => file.summary() });
        return [];
      } catch (error) {
        entry.opened.problem = messageOf(error);
        return entry.opened.problem;
      }
    });
  }

  /** True if any file was still being read. */
  pauseUnread(): boolean {
    const unread = this.dataEntries().filter(({ opened }) => opened.points?.isRead === false);
    for (const entry of unread) entry.isPaused = true;
    return unread.length > 0;
  }

  views(): FileView[] {
    const [data, zones] = [this.dataEntries(), this.zones()];
    return this.entries.map((entry) =>
      entry.view(entry.opened.zones ? entry.opened.zones !== zones : entry.role !== 'answer' && !data.includes(entry)),
    );
  }
}
