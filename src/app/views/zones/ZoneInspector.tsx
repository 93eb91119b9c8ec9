import { useMemo } from 'react';
import { formatCount } from '../../../engine/base/words.ts';
import { formatBounds, formatPrecise, stepLabel } from '../../../engine/output/draw/wording.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { OverTime } from '../../panels/detail/OverTime.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { Note } from '../../parts/Note.tsx';
import { useStore } from '../../state/store.ts';
import { currentSeries, zoneStep } from './paint.ts';

export function ZoneInspector({ id: row }: { id: number }) {
  const zones = useStore((state) => state.results.zones);
  const series = useStore(currentSeries);
  const step = useStore(zoneStep);
  const counts = useMemo(
    () => series?.counts.subarray(row * series.steps.count, (row + 1) * series.steps.count),
    [series, row],
  );
  if (!zones) return null;
  const { name, count, areaKm2, perKm2, listed, bounds } = zones.rows[row];
  const facts = {
    Count: formatCount(count),
    Rank: `${formatCount(zones.rows.filter((other) => other.count > count).length + 1)} of ${formatCount(zones.rows.length)}`,
    Area: areaKm2 !== null && `${formatPrecise(Number(areaKm2.toPrecision(3)))} km²`,
    Density: perKm2 !== null && `${formatCount(perKm2)} per km²`,
    Bounds: zones.mesh && formatBounds(bounds),
  };
  return (
    <Frame label="Zone inspector" title={name}>
      <Facts facts={facts} />
      {listed > 1 && (
        <Note
          text={`This zone is listed ${listed} times, so the graded answer gives it ${formatCount(listed * count)}.`}
        />
      )}
      {series && counts && (
        <>
          <OverTime title="Count over time" steps={series.steps} values={counts} format={formatCount} />
          <p>
            {stepLabel(series.steps, step)}: <strong>{formatCount(counts[step])}</strong>
          </p>
        </>
      )}
      <EventsBehind line={{ name: 'zones', rank: row + 1 }} version={zones.id} />
    </Frame>
  );
}
