// Stops a run from overwriting its own input. Files are compared by inode, so links and other paths cannot hide one.
import { type BigIntStats, fstatSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../engine/base/errors.ts';

/** A path, or the descriptor of a standard stream. */
type Location = string | number;

export function statOf(location: Location): BigIntStats | undefined {
  try {
    return typeof location === 'number' ? fstatSync(location, { bigint: true }) : statSync(location, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Identifies a file or folder. Null for a pipe, a terminal or a missing path, where no data can be overwritten. */
function identityOf(location: Location): string | null {
  const stats = statOf(location);
  if (!stats?.isFile() && !stats?.isDirectory()) return null;
  // Some network drives report no inode numbers, so use the real path there.
  return stats.ino === 0n && typeof location === 'string' ? realpathSync.native(location) : `${stats.dev}:${stats.ino}`;
}

/** Reads and writes may be declared in either order. The declaration that creates a conflict throws. */
export class Guard {
  private readonly read = new Map<string, string>();
  private readonly replaced = new Map<string, string>();
  private readonly lineages = new Map<string, string[]>();

  reads(location: Location, name = String(location)): void {
    const own = identityOf(location);
    if (own !== null) this.read.set(own, name);
    if (own !== null && typeof location === 'string')
      for (const identity of this.foldersAbove(realpathSync.native(location))) this.read.set(identity, name);
    this.check();
  }

  /** Declares an output. Replacing a folder replaces everything in it. */
  replaces(location: Location, output = String(location)): void {
    const identity = identityOf(location);
    if (identity !== null) this.replaced.set(identity, output);
    this.check();
  }

  /** Remembered, since thousands of files may share a folder. */
  private foldersAbove(path: string): string[] {
    const folder = dirname(path);
    if (folder === path) return [];
    const identities = this.lineages.get(folder) ?? [identityOf(folder) ?? '', ...this.foldersAbove(folder)];
    this.lineages.set(folder, identities);
    return identities;
  }

  private check(): void {
    for (const [identity, output] of this.replaced) {
      const input = this.read.get(identity);
      if (input !== undefined)
        throw new UsageError(
          `Writing ${output} would replace an input, ${input}. Choose another place for the output.`,
        );
    }
  }
}
