// The page's files, and what the user does to them.
import type { Feed } from '../engine/analyses/analysis.ts';
import { messageOf } from '../engine/base/errors.ts';
import { listSome } from '../engine/base/words.ts';
import { dataSetsOf } from '../project/data-sets/sets.ts';
import { type LinkedFiles, missingFrom, standsFor } from '../project/linked.ts';
import type { FileOptions } from '../project/project.ts';
import type { ProjectFile } from '../project/project-file.ts';

const holdsEvents = ({ role }: ProjectFile) => role === 'points' || role === 'counts';

export class FileList {
  all: ProjectFile[] = [];
  synthetic: ProjectFile[] = [];
  /** The files of the link that is being opened, until they have all come or the user goes another way. */
  linked: LinkedFiles[] = [];
  private turns = 0;

  /** Returns notices for the user. */
  add(files: ProjectFile[], isSynthetic: boolean): string[] {
    const notices: string[] = [];
    if (this.all.some((file) => this.synthetic.includes(file)) && (isSynthetic || files.some(holdsEvents))) {
      // Made-up trips must never be counted among real ones.
      this.remove(this.synthetic.map(({ id }) => id));
      if (!isSynthetic) notices.push('The synthetic sample was removed to make way for your data.');
    }
    if (isSynthetic) this.synthetic = files;
    this.turns++;
    for (const file of files) file.turn = this.turns;
    this.all = [...this.all, ...files];
    this.applyLink(files);
    const awaited = this.linked.flatMap(({ role, names }) => (role === 'points' ? names : []));
    const isNamed = ({ name }: ProjectFile) => awaited.some((one) => standsFor(one, name));
    if (awaited.length > 0 && files.some(holdsEvents) && !this.all.some(isNamed)) {
      notices.push(`These settings were made for ${listSome(awaited, 3, 80)}. They now apply to your files.`);
      this.linked = [];
    }
    return notices;
  }

  expect(linked: LinkedFiles[]): void {
    this.linked = linked;
    this.applyLink(this.all);
  }

  /** The names in the link that have not come. Once there are none, the link has done its work. */
  settleLink(): string[] {
    const missing = missingFrom(this.all, this.linked);
    if (missing.length === 0) this.linked = [];
    return missing;
  }

  remove(ids: number[]): void {
    const removed = this.withIds(ids);
    this.all = this.all.filter((file) => !removed.includes(file));
    // Switches that were set for the removed files alone would leave a result with nothing to count.
    for (const feed of new Set(removed.flatMap(({ feeds }) => Object.keys(feeds) as Feed[])))
      if (!this.all.some(({ feeds, copyOf }) => feeds[feed] || copyOf?.feeds[feed]))
        for (const file of this.all) file.feeds = { ...file.feeds, [feed]: undefined };
  }

  /** Takes up paused files again, or else makes these the files that are shown. */
  use(ids: number[]): void {
    const files = this.withIds(ids);
    this.linked = [];
    if (files.some(({ isPaused }) => isPaused)) {
      for (const file of files) file.isPaused = false;
      return;
    }
    this.turns++;
    for (const file of files) file.turn = holdsEvents(file) ? -this.turns : this.turns;
    if (files.some(holdsEvents)) for (const file of this.all) file.feeds = {};
    // Whether events or saved counts are shown depends on which is last in the list.
    if (this.all.some(({ role }) => role === 'counts'))
      this.all = [...this.all.filter((file) => !files.includes(file)), ...files];
  }

  /** A data set has one set of options. A sheet is also chosen for the workbooks that came with it and wait for one. */
  configure(id: number, options: FileOptions): void {
    const [file] = this.withIds([id]);
    if (!file) return;
    this.linked = [];
    const isOtherContent = options.sheet !== file.options.sheet || options.role !== file.options.role;
    const hasSheet = ({ contents }: ProjectFile) => contents[0].sheets?.some(({ name }) => name === options.sheet);
    const isAlike = (other: ProjectFile) =>
      file.dataSet === null ? other.turn === file.turn && other.heads.length === 0 : other.dataSet === file.dataSet;
    const takesSheet = (other: ProjectFile) =>
      hasSheet(other) || (file.dataSet !== null && options.sheet === file.options.sheet);
    for (const member of this.all.filter((other) => other === file || (isAlike(other) && takesSheet(other)))) {
      member.options = options;
      if (isOtherContent) member.dataSet = null;
    }
  }

  /** From the user's first switch on, a result counts the files that are switched on, and no longer the usual ones. */
  feed(ids: number[], feed: Feed, isOn: boolean): void {
    this.linked = [];
    for (const file of this.all.filter(holdsEvents)) {
      const wasOn = file.feeds[feed] ?? file.usualFeeds.includes(feed);
      file.feeds = { ...file.feeds, [feed]: ids.includes(file.id) ? isOn : wasOn };
    }
  }

  withIds(ids: number[]): ProjectFile[] {
    const wanted = new Set(ids);
    return this.all.filter(({ id }) => wanted.has(id));
  }

  /** One for each data set, since its files mostly fail for the same reason. */
  problems(): string[] {
    return dataSetsOf(this.all).flatMap((members) => {
      const problem = members.find(({ opened }) => opened.problem)?.opened.problem;
      return problem ? messageOf(problem) : [];
    });
  }

  /** Gives files the options that the link has for their name, or else for their columns. */
  private applyLink(files: ProjectFile[]): void {
    for (const file of files) {
      const named = this.linked.filter(({ names }) => names.some((one) => standsFor(one, file.name)));
      const hasLayout = ({ layout }: LinkedFiles) => file.columns.length > 0 && layout === file.layout;
      const group = named.find(hasLayout) ?? named.at(0) ?? this.linked.find(hasLayout);
      if (!group) continue;
      if (group.options.sheet !== file.options.sheet || group.options.role !== file.options.role) file.dataSet = null;
      file.options = group.options;
      if (group.role === 'zones' && named.includes(group)) file.turn = ++this.turns;
    }
  }
}
