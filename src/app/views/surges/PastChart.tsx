import type { Past } from '../../../engine/analyses/surges/page.ts';
import { pastPaths } from '../../../engine/output/draw/past.ts';

const [WIDTH, HEIGHT] = [320, 80];

/** A place's events over the period as bars, with a line for what was to be expected. */
export function PastChart({ past, level }: { past: Past; level: string }) {
  const { earlier, recent, expected } = pastPaths(past, WIDTH, HEIGHT);
  return (
    <svg className={`past ${level}`} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
      <path className="earlier" d={earlier} />
      <path className="recent" d={recent} />
      <path className="expected" d={expected} />
    </svg>
  );
}
