// The layer factories that views draw with. Views are passed them, so that deck.gl loads only with the map.
import type { Layer } from '@deck.gl/core';
import { LineLayer, PathLayer, PolygonLayer, SolidPolygonLayer, TextLayer, type TextLayerProps } from '@deck.gl/layers';
import { type Projection, placeBadges } from '../../engine/output/draw/labels.ts';
import type { Mesh } from '../../engine/output/draw/mesh.ts';
import { type Colour, ink, paper, type Theme } from '../../engine/output/draw/scales.ts';
import { remembering } from '../remembering.ts';
import type { Room } from './label-room.ts';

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

/** Where positions are on the screen, and the columns of pixels between which no panel covers the map. */
export interface Sight {
  project: Projection;
  edges: [left: number, right: number];
}

export type Stage = ReturnType<typeof stageOf>;

export interface Badge {
  text: string;
  position: [number, number] | [number, number, number];
}

export const FONT = 'Inter Variable, sans-serif';

/** Flat layers paint in order. A depth test would make overlapping zones flicker. */
const FLAT = { parameters: { depthCompare: 'always', depthWriteEnabled: false } } as const;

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

/** Caches the binary data of each mesh, so that deck.gl rebuilds no geometry when only colours change. */
function dataOf(mesh: Mesh) {
  const data = binaries.get(mesh) ?? binaryOf(mesh);
  binaries.set(mesh, data);
  return data;
}

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

/** The width of a label in pixels. Kerning is off because deck.gl draws each character separately. */
function widthOf(text: string, size: number, weight: number): number {
  ruler.font = `${weight} ${size}px ${FONT}`;
  ruler.fontKerning = 'none';
  return ruler.measureText(text).width;
}

const BADGE = { getSize: 11, fontWeight: 650, characterSet: 'auto' };

/** `places` must be in order of rank. A place with no `text` is labelled with its rank. */
const badgesOf = remembering(
  (places: { rank: number; centre: [number, number]; text?: string }[], project: Projection) =>
    placeBadges(
      places.map(({ rank, centre, text = String(rank) }) => ({ text, position: centre })),
      project,
      (text) => widthOf(text, BADGE.getSize, BADGE.fontWeight) + 7,
    ),
);

/** The screen space taken by those of a layer's labels that have a background and lie at ground level. */
export function roomsOf({ props }: TextLayer): Room[] {
  const { data, background, getSize, fontWeight } = props;
  const labels = background ? (data as (Badge & Partial<Room>)[]) : [];
  return labels
    .filter(({ position }) => position.length === 2)
    .map(({ text, position, offset = [0, 0] }) => ({
      position,
      offset,
      width: widthOf(text, Number(getSize), Number(fontWeight)) + 10,
    }));
}

/**
 * `beforeId` is the basemap's first label layer: fills, outlines and dots go below it, so that labels stay readable.
 */
export function stageOf(theme: Theme, zoom: number, beforeId: string | undefined, sight: Sight) {
  const ground = { ...FLAT, beforeId };
  const outline = (id: string, paths: number[][][], colour: Colour, width: number) =>
    new PathLayer<number[][]>({
      ...ground,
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
    ...{ theme, zoom, sight, ground, outline, text, widthOf, LineLayer, PolygonLayer, SolidPolygonLayer },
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
    /** Outlines the selection in two tones, so that it shows on any colour. */
    selection: (paths: number[][][]) => [
      outline('selection-halo', paths, paper(theme), 6),
      outline('selection', paths, ink(theme), 3),
    ],
    badges: (id: string, places: Parameters<typeof badgesOf>[0]) =>
      text({
        id,
        data: badgesOf(places, sight.project),
        ...BADGE,
        getBackgroundColor: paper(theme, 235),
        backgroundPadding: [3.5, 2],
        backgroundBorderRadius: 7,
      }),
  };
}
