// The radius, the number of sites, what they are ranked by, and within what.
import { X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { whereText } from '../../../engine/base/options/conditions.ts';
import { parseTerm, termOfColumn } from '../../../engine/base/options/score.ts';
import { DEFAULT_SITES } from '../../../engine/base/options/table.ts';
import { excerpt } from '../../../engine/base/words.ts';
import { IconButton } from '../../parts/buttons.tsx';
import { SelectField, TextField } from '../../parts/fields.tsx';
import { changeSettings, typed } from '../../state/analysis.ts';
import { useStore } from '../../state/store.ts';

const RADII = ['25m', '50m', '100m', '250m', '500m', '1km', '250ft', '500ft'];

function Factor({ factor, label, onChange }: { factor: number; label: string; onChange(factor: number): void }) {
  const [text, setText] = useState(String(factor));
  useEffect(() => setText(String(factor)), [factor]);
  const commit = () => (Number(text) > 0 ? onChange(Number(text)) : setText(String(factor)));
  return (
    <input
      type="text"
      inputMode="decimal"
      aria-label={`Factor of ${label}`}
      value={text}
      onChange={({ target }) => setText(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
    />
  );
}

/** Builds a score by choosing columns, or values of them, and giving each a factor. */
function Score() {
  const { score = [], weight } = useStore((state) => state.settings);
  const data = useStore((state) => state.results.data);
  const change = (terms: readonly string[]) => changeSettings({ score: terms });
  const offered = (text: string) => !score.some((term) => parseTerm(term).label === parseTerm(text).label);
  const option = (text: string, label: string) =>
    offered(text) && (
      <option key={text} value={text}>
        {excerpt(label, 60)}
      </option>
    );
  return (
    <fieldset className="score wide field" aria-label="Score">
      {score.map((term, at) => {
        const { factor, label } = parseTerm(term);
        const bare = term.replace(/^\s*[\d.]+\s*[*×]/, '');
        return (
          <div key={label} className="row">
            <Factor
              factor={factor}
              label={label}
              onChange={(other) => change(score.with(at, other === 1 ? bare : `${other}*${bare}`))}
            />
            <span title={label}>× {label}</span>
            <IconButton
              label={`Remove ${label} from the score`}
              icon={X}
              onClick={() => change(score.toSpliced(at, 1))}
            />
          </div>
        );
      })}
      <select
        name="score"
        aria-label="Add to the score"
        value=""
        onChange={({ target }) => change([...score, target.value])}
      >
        <option value="">
          {score.length > 0 ? 'Add to the score…' : `Ranked by ${weight ?? 'number of events'}. Build a score…`}
        </option>
        <optgroup label="The sum of a column">
          {data?.numberColumns.map((name) => option(termOfColumn(name), name))}
        </optgroup>
        {data?.choice?.kinds.map(({ column, values }) => (
          <optgroup key={column} label={`Events by ${column}`}>
            {values.map((value) => option(whereText(column, '=', value), `${column} = ${value}`))}
          </optgroup>
        ))}
      </select>
    </fieldset>
  );
}

export function SiteControls() {
  const { sitesRadius, sitesTop, sitesBy } = useStore((state) => state.settings);
  const metres = useStore((state) => state.found.sites?.metres);
  const columns = useStore((state) => state.results.data?.choice?.grouping);
  return (
    <div className="fields thirds">
      <TextField
        name="sitesRadius"
        label="Radius"
        value={sitesRadius}
        placeholder={metres ? `${metres}m` : 'Automatic'}
        suggestions={RADII}
        onCommit={typed('sitesRadius')}
      />
      <TextField
        name="sitesTop"
        label="Number of sites"
        value={sitesTop?.toString()}
        placeholder={String(DEFAULT_SITES)}
        suggestions={['3', '5', '10', '20', '50', '100']}
        onCommit={typed('sitesTop')}
      />
      <SelectField
        name="sitesBy"
        label="Within each"
        value={sitesBy}
        options={[
          ['', 'Whole map'],
          ...[...new Set([...(columns ?? []), ...(sitesBy ? [sitesBy] : [])])].map((name): [string, string] => [
            name,
            name,
          ]),
        ]}
        onChange={typed('sitesBy')}
      />
      <Score />
    </div>
  );
}
