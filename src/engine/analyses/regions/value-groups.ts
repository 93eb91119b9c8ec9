// Groups rows by their value in a column, as a filter would match them: in any letter case, and numbers as numbers.
import { BATCH_CAPACITY } from '../../base/limits.ts';
import { fieldText } from '../../base/text/fields.ts';
import type { Batch } from '../../events/batch.ts';
import { folded, isComparedAsNumber, keyOfColumn, typedNumber } from '../../events/select/values.ts';
import type { Members } from './members.ts';

export interface ValueRegions {
  kind: 'values';
  column: string;
  /** The keys of the regions. Without them, each new value is a region, until there are more than `most`. */
  keys?: string[];
  most?: number;
}

export const keyOfValue = (text: string) => (isComparedAsNumber(text) ? String(typedNumber(text)) : folded(text));

const UNSEEN = -2;

export class ValueGroups {
  readonly keys: string[];
  /** For each group, the first of its spellings in the order of code points, which no order of rows can change. */
  readonly labels: string[] = [];
  private readonly groupOfKey: Map<string, number>;
  private readonly groupOfHash = new Map<number, number>();
  private readonly groupOfCode = new Int32Array(BATCH_CAPACITY + 1);
  private readonly groups = new Int32Array(BATCH_CAPACITY);
  private readonly events = new Int32Array(BATCH_CAPACITY);

  constructor(private readonly spec: Omit<ValueRegions, 'kind'>) {
    this.keys = [...(spec.keys ?? [])];
    this.groupOfKey = new Map(this.keys.map((key, group) => [key, group]));
  }

  /** Each row's group, or -1 if its value is empty or in no group. The array is valid until the next call. */
  groupsOf({ length, columns }: Batch): Int32Array {
    const { groupOfCode, groups } = this;
    const { values, texts } = columns[keyOfColumn(this.spec.column)] ?? {};
    if (!values || !texts) throw new TypeError(`Expected the batch to have the column ${this.spec.column}`);
    groupOfCode.fill(UNSEEN, 0, texts.count);
    for (let row = 0; row < length; row++) {
      const code = values[row] | 0;
      if (groupOfCode[code] === UNSEEN)
        groupOfCode[code] =
          this.groupOfHash.get(texts.hashes[code]) ?? this.add(fieldText(texts, code), texts.hashes[code]);
      groups[row] = groupOfCode[code];
    }
    return groups;
  }

  members(batch: Batch): Members {
    const [groups, events] = [this.groupsOf(batch), this.events];
    let length = 0;
    for (let row = 0; row < batch.length; row++) {
      events[length] = row;
      groups[length] = groups[row];
      if (groups[length] >= 0) length++;
    }
    return { length, events, regions: groups };
  }

  private add(text: string, hash: number): number {
    const { keys, labels, spec } = this;
    if (keys.length > (spec.most ?? Infinity)) return -1;
    const key = keyOfValue(text);
    if (key !== '' && !spec.keys && !this.groupOfKey.has(key)) this.groupOfKey.set(key, keys.push(key) - 1);
    const group = this.groupOfKey.get(key) ?? -1;
    if (group >= 0 && !(labels[group] < text)) labels[group] = text;
    this.groupOfHash.set(hash, group);
    return group;
  }
}
