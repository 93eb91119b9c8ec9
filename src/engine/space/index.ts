// The list of spaces. Each travels to workers as plain data, its spec.
import type { Steps } from '../time/steps.ts';
import type { Space } from './space.ts';
import { Squares, type SquaresSpec } from './squares.ts';
import { Zones, type ZonesSpec } from './zones.ts';

export type SpaceSpec = SquaresSpec | ZonesSpec;

/** Places × steps. A cell is numbered `step * places + place`. */
export interface Grid<Spec = SquaresSpec> {
  space: Spec;
  steps: Steps;
}

export function spaceOf(spec: SpaceSpec): Space {
  return spec.kind === 'squares' ? new Squares(spec) : new Zones(spec);
}
