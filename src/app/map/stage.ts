// What views draw with. They are handed it, so that deck.gl loads with the map and not with the page.
import type { Layer } from '@deck.gl/core';
import { LineLayer, PathLayer, PolygonLayer, SolidPolygonLayer, TextLayer, type TextLayerProps } from '@deck.gl/layers';
import { type Colour, ink, paper, type Theme } from '../../engine/draw/scales.ts';
import type { Mesh } from '../../workers/session/types.ts';
import { remembering } from '../remembering.ts';

/** What a layer tells the map about the thing under the pointer. */
export interface Target {
  title: string;
  lines: string[];
  choose?(): void;
}

export interface Scene {
  layers: (Layer | false | null | undefined)[];
  targetAt?(index: number, layer?: string): Target;
}

export type Stage = ReturnType<typeof stageOf>;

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

/** Places come best first. A badge that would cover a better one waits for a closer zoom. */
const badgesOf = remembering((places: { rank: number; centre: [number, number] }[], zoom: number) => {
  const pixelsPerDegree = (512 * 2 ** zoom) / 360;
  const kept: Badge[] = [];
  const covers = ({ position: [x1, y1], text }: Badge, { position: [x2, y2] }: Badge) =>
    Math.abs(x1 - x2) * pixelsPerDegree < 9 + 6 * text.length &&
    (Math.abs(y1 - y2) * pixelsPerDegree) / Math.cos((y1 * Math.PI) / 180) < 17;
  for (const { rank, centre } of places.slice(0, 400)) {
    const badge: Badge = { text: String(rank), position: centre };
    if (!kept.some((better) => covers(badge, better))) kept.push(badge);
  }
  return kept;
});

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

/** In pixels. deck.gl sets each character by itself, with no kerning. */
function widthOf(text: string, size: number, weight: number): number {
  ruler.font = `${weight} ${size}px ${FONT}`;
  ruler.fontKerning = 'none';
  return ruler.measureText(text).width;
}

/** `beforeId` is the basemap's first labels, which stay readable above the fills. */
export function stageOf(theme: Theme, zoom: number, beforeId: string | undefined) {
  const ground = { ...FLAT, beforeId };
  const outline = (id: string, paths: number[][][], colour: Colour, width: number) =>
    new PathLayer<number[][]>({
      ...FLAT,
      id,
      data: paths,
      getPath: (path) => path as [number, number][],
      getColor: colour,
      getWidth: width,
      widthUnits: 'pixels',
      jointRounded: true,
    });
  const text = <Item extends Badge = Badge>(props: TextLayerProps<Item>) =>
    new TextLayer<Item>(
      { ...FLAT, fontFamily: FONT, fontSettings: { fontSize: 24 }, getColor: ink(theme), background: true },
      props,
    );
  return {
    ...{ theme, zoom, ground, outline, text, widthOf, LineLayer, PolygonLayer, SolidPolygonLayer },
    fill: (id: string, mesh: Mesh, colourOf: (index: number) => Colour, triggers: unknown[]) =>
      new SolidPolygonLayer<unknown>({
        ...ground,
        id,
        data: dataOf(mesh).fill,
        _normalize: false,
        positionFormat: 'XY',
        pickable: true,
        getFillColor: (_, { index }) => colourOf(index),
        updateTriggers: { getFillColor: [...triggers, theme] },
      }),
    edges: (id: string, mesh: Mesh, colourOf: (vertex: number) => Colour, triggers: unknown[]) =>
      new LineLayer<unknown>({
        ...ground,
        id,
        data: dataOf(mesh).edges,
        getColor: (_, { index }) => colourOf(index),
        getWidth: 1,
        updateTriggers: { getColor: [...triggers, theme] },
      }),
    /** Two tones, to show on any colour. */
    selection: (paths: number[][][]) => [
      outline('selection-halo', paths, paper(theme), 6),
      outline('selection', paths, ink(theme), 3),
    ],
    badges: (id: string, places: Parameters<typeof badgesOf>[0]) =>
      text({
        id,
        data: badgesOf(places, zoom),
        fontWeight: 650,
        characterSet: '0123456789',
        getSize: 11,
        getBackgroundColor: paper(theme, 235),
        backgroundPadding: [3.5, 2],
        backgroundBorderRadius: 7,
      }),
  };
}
