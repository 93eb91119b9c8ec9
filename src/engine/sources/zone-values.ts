import { InputError } from '../base/errors.ts';
import { mention } from '../base/options/mention.ts';
import type { Options } from '../base/options/table.ts';
import { boundsOfZones, type ZoneSet } from '../base/shapes/zone.ts';
import { emptySummary, type Summary } from '../events/summary.ts';
import { gridRequest } from '../grid/plan/request.ts';
import type { Grid } from '../grid/space/index.ts';
import type { ZonesSpec } from '../grid/space/zones.ts';
import { Accumulator } from '../grid/tally/accumulator.ts';
import type { Tally } from '../grid/tally/tally.ts';
import { NO_STEPS, type Steps } from '../grid/time/steps.ts';
import { zoneNumbers } from '../input/zones/numbers.ts';
import type { Source } from './source.ts';

/** A property of a zone file, standing in for events: each zone is one event, with that number as its weight. */
export class ZoneValues implements Source {
  readonly name: string;
  readonly weight: string;
  readonly preset = null;
  readonly hasCoordinates = false;
  readonly hasZoneIds = false;
  readonly filters = null;
  readonly events = null;
  private readonly numbers: Float64Array;

  constructor(
    readonly zones: ZoneSet,
    property: string,
  ) {
    this.name = zones.file;
    ({ name: this.weight, numbers: this.numbers } = zoneNumbers(zones, zones.zones, property));
  }

  async read(): Promise<void> {}

  summary(): Summary {
    const { zones } = this.zones;
    return { ...emptySummary(), points: zones.length, untimed: zones.length, bounds: boundsOfZones(zones) };
  }

  assumptions(): string[] {
    return [];
  }

  async planSteps(options: Options): Promise<Steps> {
    const { step = 'none', from, to } = gridRequest(options);
    if (step === 'none' && (from ?? to) === undefined) return NO_STEPS;
    throw new InputError(
      this.name,
      `a property has no time, so there can be no step or period. Leave them out${mention('step', 'from', 'to')}.`,
    );
  }

  async planGrid(options: Options, space?: ZonesSpec): Promise<Grid> {
    if (space) return { space, steps: await this.planSteps(options) };
    throw new InputError(
      this.name,
      `a property belongs to a zone, so the places must be the zones${mention('places=zones')}.`,
    );
  }

  async tally(): Promise<Tally> {
    const { numbers, weight } = this;
    const sums = new Accumulator(numbers.length, true);
    for (const [zone, number] of numbers.entries()) if (Number.isFinite(number)) sums.add(zone, 1, number, 0);
    return { ...sums.result(), size: numbers.length, weight, leftOut: {}, unknownIds: new Map() };
  }
}
