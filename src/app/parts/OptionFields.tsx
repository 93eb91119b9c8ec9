import {
  type Group,
  OPTIONS,
  type Option,
  type OptionKey,
  type Options,
  optionsIn,
} from '../../engine/base/options/table.ts';
import { parseOption } from '../../engine/grid/check-options.ts';
import { SelectField, TextField } from './fields.tsx';

interface Props {
  groups: Group[];
  /** Options to hide, because they have no effect under the current settings. */
  without?: OptionKey[];
  /** Options from other groups to show as well. */
  also?: OptionKey[];
  values: Options;
  /** The value that each option has while it is not set, written as the user would type it. */
  inForce?: Partial<Record<OptionKey, string>>;
  /** Choices that come from the data: its columns of each kind, or suggested values for one option. */
  offers?: Partial<Record<OptionKey | 'number' | 'any', readonly string[]>>;
  onChange(change: Options): void;
}

/** The fields of the options table, as a form. */
export function OptionFields({ groups, without, also = [], values, inForce = {}, offers = {}, onChange }: Props) {
  const others = also.map((name): [OptionKey, Option] => [name, OPTIONS[name]]);
  return [...optionsIn(groups), ...others].map(([name, { type, field }]) => {
    if (!field || without?.includes(name)) return null;
    const { label, placeholder = 'Automatic', columns, isWide } = field;
    const value = values[name]?.toString();
    const change = (typed?: string) => onChange(typed === undefined ? { [name]: undefined } : parseOption(name, typed));
    if (type.argument === null)
      return (
        <label key={name} className="check wide">
          <input
            type="checkbox"
            name={name}
            checked={value === 'true'}
            onChange={() => change(value ? undefined : '1')}
          />
          {label}
        </label>
      );
    const shared = { name, label, isWide };
    if (!type.choices && !columns) {
      const hints = { placeholder: inForce[name] ?? placeholder, suggestions: offers[name] ?? field.suggestions };
      return <TextField key={name} {...shared} {...hints} value={value} onCommit={change} />;
    }
    const listed = [...new Set([...((columns && offers[columns]) ?? []), ...(value === undefined ? [] : [value])])];
    const options = type.choices ? Object.entries(type.choices) : listed.map((one): [string, string] => [one, one]);
    if (inForce[name] === undefined) options.unshift(['', placeholder]);
    return <SelectField key={name} {...shared} value={value ?? inForce[name]} options={options} onChange={change} />;
  });
}
