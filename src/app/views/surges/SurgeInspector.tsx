import { formatCount, plural } from '../../../engine/base/words.ts';
import { formatDay, formatLength } from '../../../engine/output/draw/wording.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { useStore } from '../../state/store.ts';
import { PastChart } from './PastChart.tsx';

export function SurgeInspector({ id }: { id: number }) {
  const found = useStore((state) => state.found.surges);
  const row = found?.rows.find((one) => one.id === id);
  if (!found || !row) return null;
  const { name, sentence, past, level, days, metres, lon, lat, p } = row;
  const bar = past.days === 7 ? 'week' : past.days === 1 ? 'day' : plural(past.days, 'day');
  return (
    <Frame label="Surge inspector" title={`${id}. ${name}`}>
      <p className="headline">{sentence}</p>
      <figure>
        <PastChart past={past} level={level} />
        <div className="ends quiet">
          <span>{formatDay(found.period[0])}</span>
          <span>{formatDay(found.period[1])}</span>
        </div>
        <figcaption className="quiet">
          A bar for each {bar}; the highest is {formatCount(Math.max(...past.counts))}. The line is what was to be
          expected.
        </figcaption>
      </figure>
      <Facts
        facts={{
          Days: days.map(formatDay).join(' to '),
          Circle: `${metres > 0 ? `${formatLength(metres)} around` : 'The one position'} ${lat.toFixed(5)}, ${lon.toFixed(5)}`,
          p: p.toFixed(3),
        }}
      />
      <EventsBehind line={{ name: 'surges', rank: id }} version={found.id} />
    </Frame>
  );
}
