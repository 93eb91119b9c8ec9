import { formatCount } from '../../../engine/base/words.ts';
import { formatP } from '../../../engine/output/draw/wording.ts';
import { Facts, Frame } from '../../panels/detail/Frame.tsx';
import { EventsBehind } from '../../panels/events/EventsBehind.tsx';
import { useStore } from '../../state/store.ts';
import { describeInterval } from './ChangeTable.tsx';

export function LineInspector({ id }: { id: number }) {
  const change = useStore((state) => state.found.change);
  const row = change?.rows.find((one) => one.id === id);
  if (!change || !row) return null;
  return (
    <Frame label="Change inspector" title={`${id}. ${row.name}`}>
      <p className="headline">{row.sentence}</p>
      <Facts
        facts={{
          A: `${formatCount(row.a)}, ${change.labels[0]}`,
          B: `${formatCount(row.b)}, ${change.labels[1]}`,
          Ratio: describeInterval(row),
          p: `${formatP(row.p)}${change.rows.length > 1 ? `, before allowing for ${formatCount(change.rows.length)} places` : ''}`,
        }}
      />
      <EventsBehind line={{ name: 'change', rank: id }} version={change.id} />
    </Frame>
  );
}
