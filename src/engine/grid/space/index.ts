// The kinds of space. Each is sent to workers as plain data, its spec, and rebuilt there.

import type { Steps } from '../time/steps.ts';
import { describeSteps } from '../time/steps.ts';
import { loadH3 } from './h3.ts';
import { Hexagons, type HexagonsSpec } from './hexagons.ts';
import type { ScoredSpace } from './space.ts';
import { Squares, type SquaresSpec } from './squares.ts';
import { Zones, type ZonesSpec } from './zones.ts';

export type SpaceSpec = SquaresSpec | HexagonsSpec | ZonesSpec;

/** Places × steps. A cell is numbered `step * places + place`. */
export interface Grid<Spec = SpaceSpec> {
  space: Spec;
  steps: Steps;
}

export type SquareGrid = Grid<SquaresSpec>;

/** Loads what a space needs. Call it once in each thread before `spaceOf`. */
export async function prepareSpace(spec: SpaceSpec): Promise<void> {
  if (spec.kind === 'hexagons') await loadH3();
}

export function spaceOf(spec: SpaceSpec): ScoredSpace {
  if (spec.kind === 'hexagons') return new Hexagons(spec);
  return spec.kind === 'squares' ? new Squares(spec) : new Zones(spec);
}

export function describeGrid({ space, steps }: Grid): string {
  return `${spaceOf(space).describe()}; ${describeSteps(steps)}`;
}
