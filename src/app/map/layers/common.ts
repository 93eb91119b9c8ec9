import type { Layer } from '@deck.gl/core';
import { LineLayer, PathLayer, SolidPolygonLayer, TextLayer } from '@deck.gl/layers';
import { type Bounds, ringOf } from '../../../engine/geometry.ts';
import type { Mesh } from '../../../workers/session/types.ts';
import { type Colour, ink, paper, type Theme } from '../../colour/scales.ts';

/** What a layer tells the map about the thing under the pointer. */
export interface Target {
  title: string;
  lines: string[];
  choose?(): void;
}

export interface Scene {
  layers: (Layer | false | null | undefined)[];
  targetAt?(index: number): Target;
}

/** How the map stands, as far as layers care. */
export interface Stage {
  theme: Theme;
  /** The basemap's first labels, which stay readable above the fills. */
  beforeId: string | undefined;
  zoom: number;
}

export interface Badge {
  text: string;
  position: [number, number] | [number, number, number];
}

export const FONT = 'Inter Variable, sans-serif';

/** Flat layers paint in order. A depth test would make overlapping zones flicker. */
export const FLAT = { parameters: { depthCompare: 'always', depthWriteEnabled: false } } as const;

const binaries = new WeakMap<Mesh, ReturnType<typeof binaryOf>>();

function binaryOf({ positions, startIndices, indices, edges }: Mesh) {
  return {
    fill: {
      length: startIndices.length - 1,
      startIndices,
      attributes: { getPolygon: { value: positions, size: 2 }, indices },
    },
    edges: {
      length: edges.from.length / 2,
      attributes: {
        getSourcePosition: { value: edges.from, size: 2 },
        getTargetPosition: { value: edges.to, size: 2 },
      },
    },
  };
}

/** The same object for the same mesh, so that a new colour rebuilds no geometry. */
function dataOf(mesh: Mesh) {
  const data = binaries.get(mesh) ?? binaryOf(mesh);
  binaries.set(mesh, data);
  return data;
}

export function fillLayer(
  id: string,
  mesh: Mesh,
  { beforeId }: Stage,
  colourOf: (index: number) => Colour,
  triggers: unknown[],
) {
  return new SolidPolygonLayer<unknown, { beforeId?: string }>({
    ...FLAT,
    id,
    beforeId,
    data: dataOf(mesh).fill,
    _normalize: false,
    positionFormat: 'XY',
    pickable: true,
    getFillColor: (_, { index }) => colourOf(index),
    updateTriggers: { getFillColor: triggers },
  });
}

export function edgeLayer(
  id: string,
  mesh: Mesh,
  { beforeId }: Stage,
  colour: Colour | ((index: number) => Colour),
  triggers: unknown[] = [],
) {
  return new LineLayer<unknown, { beforeId?: string }>({
    ...FLAT,
    id,
    beforeId,
    data: dataOf(mesh).edges,
    getColor: Array.isArray(colour) ? colour : (_, { index }) => colour(index),
    getWidth: 1,
    updateTriggers: { getColor: triggers },
  });
}

export function outlineLayer(id: string, paths: number[][][], colour: Colour, width: number) {
  return new PathLayer<number[][]>({
    ...FLAT,
    id,
    data: paths,
    getPath: (path) => path as [number, number][],
    getColor: colour,
    getWidth: width,
    widthUnits: 'pixels',
    jointRounded: true,
  });
}

/** Two tones, to show on any colour. */
export function selectionLayers(paths: number[][][], theme: Theme): Layer[] {
  return [outlineLayer('selection-halo', paths, paper(theme), 6), outlineLayer('selection', paths, ink(theme), 3)];
}

export const outlineOf = (bounds: Bounds) => ringOf(bounds);

export function centreOf([west, south, east, north]: Bounds): [number, number] {
  return [(west + east) / 2, (south + north) / 2];
}

/** Badges come best first. One that would cover a better one waits for a closer zoom. */
export function uncrowded(badges: Badge[], zoom: number): Badge[] {
  const pixelsPerDegree = (512 * 2 ** zoom) / 360;
  const kept: Badge[] = [];
  const covers = ({ position: [x1, y1], text }: Badge, { position: [x2, y2] }: Badge) =>
    Math.abs(x1 - x2) * pixelsPerDegree < 9 + 6 * text.length &&
    (Math.abs(y1 - y2) * pixelsPerDegree) / Math.cos((y1 * Math.PI) / 180) < 17;
  for (const badge of badges.slice(0, 400)) if (!kept.some((better) => covers(badge, better))) kept.push(badge);
  return kept;
}

export function badgeLayer(id: string, badges: Badge[], theme: Theme) {
  return new TextLayer<Badge>({
    ...FLAT,
    id,
    data: badges,
    fontFamily: FONT,
    fontWeight: 650,
    characterSet: '0123456789',
    fontSettings: { fontSize: 24 },
    getSize: 11,
    getColor: ink(theme),
    background: true,
    getBackgroundColor: paper(theme, 235),
    backgroundPadding: [3.5, 2],
    backgroundBorderRadius: 7,
  });
}
