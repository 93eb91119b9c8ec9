import { formatCount, formatShare, plural } from '../../../engine/base/words.ts';
import { formatP, formatZ } from '../../../engine/output/draw/wording.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { Note } from '../../parts/Note.tsx';
import { useStore } from '../../state/store.ts';
import { NAMED_BY } from '../spots/SpotInspector.tsx';
import { formatRatio } from './ratio.ts';

function Share({ name, a, b }: { name: string; a: number; b: number }) {
  return (
    <div className="share">
      <div className="row spread">
        <h3>{name}</h3>
        <span className="quiet">
          {formatCount(a)} A and {formatCount(b)} B
        </span>
      </div>
      <div className="row">
        <div className="whole">
          <div style={{ width: `${(100 * a) / (a + b)}%` }} />
        </div>
        <span className="number">{formatShare(a / (a + b))} A</span>
      </div>
    </div>
  );
}

export function AreaInspector({ id }: { id: number }) {
  const compared = useStore((state) => state.found.compare);
  const row = compared?.rows.find((one) => one.id === id);
  if (!compared || !row) return null;
  const { rank, name, namedBy, side, a, b, ratio, isHollow, z, p, places } = row;
  const { labels, totals } = compared;
  const [own, usual] = [[a, b], totals].map((pair) => pair.map(formatCount).join(' / '));
  return (
    <Frame label="Area inspector" title={`${rank}. ${name}`}>
      <p className="headline">A has {side} than its usual share here.</p>
      <Share name="Here" a={a} b={b} />
      <Share name="Whole map" a={totals[0]} b={totals[1]} />
      {isHollow && <Note text="Its own places show no difference, so the counts include the places beside it." />}
      <Facts
        facts={{
          A: labels[0],
          B: labels[1],
          Ratio: ratio ? `(${own}) ÷ (${usual}) = ${formatRatio(ratio)}` : null,
          Peak: `z = ${formatZ(z)}, ${formatP(p)}`,
          Size: plural(places, 'place'),
          Name: NAMED_BY[namedBy],
        }}
      />
      <EventsBehind line={{ name: 'compare', rank }} version={compared.id} />
    </Frame>
  );
}
