// Sites as the page's map, table and inspector need them.
import type { Ring } from '../../base/shapes/zone.ts';
import type { Mesh } from '../../output/draw/mesh.ts';
import { nextViewId, type Presented } from '../analysis.ts';
import { type Drawn, drawnCircles } from '../regions/drawn-circles.ts';
import type { Site, Sites } from './sites.ts';
import { checkSentence, describeScore, describeSite, fadingNote, sitesHeadline } from './words.ts';

export interface SiteRow extends Drawn, Omit<Site, 'key' | 'terms'> {
  /** Its position in the whole list, from 1. */
  id: number;
  sentence: string;
}

export interface SitesView extends Pick<Sites, 'metres' | 'by' | 'noun' | 'cautions'> {
  id: number;
  headline: string;
  check: string | null;
  fading: string | null;
  /** The score in words. Null where events are counted. */
  score: string | null;
  /** The share of the whole score that the first site of each list holds, then the first two, and so on. */
  curve: number[];
  rows: SiteRow[];
  mesh: Mesh;
  rings: Ring[][];
}

export function present(found: Sites): Presented<SitesView> {
  const { sites, metres, by, noun, cautions, total } = found;
  const { shapes, mesh, rings } = drawnCircles(sites);
  const curve: number[] = [];
  for (const { rank, score } of sites) curve[rank - 1] = (curve[rank - 1] ?? 0) + score / total.score;
  for (let at = 1; at < curve.length; at++) curve[at] += curve[at - 1];
  return {
    view: {
      ...{ id: nextViewId(), metres, by, noun, cautions, curve, mesh, rings, score: describeScore(found) },
      ...{ headline: sitesHeadline(found), check: checkSentence(found), fading: fadingNote(found) },
      rows: sites.map((site, at) => ({ ...site, ...shapes[at], id: at + 1, sentence: describeSite(found, site) })),
    },
  };
}
