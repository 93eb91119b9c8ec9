// Parses and validates the records of a counts folder.

import { InputError } from '../../base/errors.ts';
import { formatCount } from '../../base/words.ts';
import { type Amount, COUNTS_VERSION, type CountsPlan, type CountsRecord, type RecordOf } from './format.ts';

export type RecordsByKind = { [Kind in CountsRecord['hotspot']]: RecordOf<Kind>[] };

const isCount = (value: unknown) => Number.isSafeInteger(value) && Number(value) >= 0;
const isOptionalNumber = (value: unknown) => value === undefined || Number.isFinite(value);

function isSound(record: CountsRecord): boolean {
  if (record.hotspot === 'manifest') return true;
  const { time, weight }: Amount = record;
  if (!isCount(record.count) || ![time, weight].every(isOptionalNumber)) return false;
  if (record.hotspot === 'cell') return [record.x, record.y].every(Number.isInteger);
  if (record.hotspot === 'hexagon') return isCount(record.hexagon);
  return record.hotspot !== 'zone' || isCount(record.zone);
}

function parsed<Value>(text: string): Value | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Refuses counts that are not all there: the manifest says how many records there are. */
export function readCounts(
  name: string,
  parts: { name: string; text: string }[],
): { plan: CountsPlan; records: RecordsByKind } {
  const records: RecordsByKind = {
    manifest: [],
    points: [],
    remark: [],
    day: [],
    cell: [],
    hexagon: [],
    zoneId: [],
    leftOut: [],
    zone: [],
    unknownId: [],
  };
  let found = 0;
  let damage: InputError | undefined;
  for (const part of parts) {
    for (const [index, line] of part.text.split('\n').entries()) {
      if (line.trim() === '') continue;
      const record = parsed<CountsRecord>(line);
      if (record && Object.hasOwn(records, record.hotspot) && isSound(record))
        (records[record.hotspot] as CountsRecord[]).push(record);
      else
        damage ??= new InputError(
          part.name,
          `line ${index + 1} of these counts is damaged or cut short. Copy the folder again.`,
        );
      found++;
    }
  }
  const [manifest, ...others] = records.manifest;
  if (manifest && !(manifest.version >= 1 && manifest.version <= COUNTS_VERSION)) {
    throw new InputError(
      name,
      `these counts have format version ${Number(manifest.version)}, and this release reads up to version ${COUNTS_VERSION}. Update Hotspot Explorer.`,
    );
  }
  if (damage) throw damage;
  if (others.length > 0)
    throw new InputError(name, 'these are the counts of several jobs. Open one counts folder at a time.');
  const fix = 'A part is missing or the job did not finish. Copy the whole folder again, or run the job again.';
  if (!manifest) throw new InputError(name, `the counts have no manifest. ${fix}`);
  if (manifest.records !== found - 1 || records.points.length !== 1)
    throw new InputError(
      name,
      `the counts should have ${formatCount(manifest.records)} records and have ${formatCount(found - 1)}. ${fix}`,
    );
  const plan = parsed<CountsPlan>(manifest.plan);
  if (!plan?.step || !Array.isArray(plan.notes))
    throw new InputError(name, 'the manifest of these counts is damaged. Copy the folder again.');
  return { plan, records };
}
