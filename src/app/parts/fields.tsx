import { useId, useState } from 'react';
import { isUserError } from '../../engine/base/errors.ts';
import { worded } from '../../engine/base/options/mention.ts';

interface TextFieldProps {
  name: string;
  label: string;
  value: string | undefined;
  placeholder?: string;
  suggestions?: readonly string[];
  isWide?: boolean;
  /** Gets undefined for an empty field. If it throws, the error shows under the field. */
  onCommit(value: string | undefined): void;
}

/** Commits only on Enter, on blur or on picking a suggestion, since a half-typed value would start a needless count. */
export function TextField({ name, label, value = '', placeholder, suggestions, isWide, onCommit }: TextFieldProps) {
  const id = useId();
  const [edit, setEdit] = useState<{ of: string; text: string; problem?: string } | null>(null);
  const draft = edit?.of === value ? edit : null;
  const commit = (text: string) => {
    try {
      if (text.trim() !== value) onCommit(text.trim() || undefined);
      setEdit(null);
    } catch (error) {
      if (!isUserError(error)) throw error;
      setEdit({ of: value, text, problem: worded(error.message) });
    }
  };
  return (
    <>
      <div className={isWide ? 'field wide' : 'field'}>
        <label htmlFor={id}>{label}</label>
        <input
          id={id}
          name={name}
          type="text"
          spellCheck={false}
          autoComplete="off"
          value={draft?.text ?? value}
          placeholder={placeholder}
          list={suggestions && `${id}-list`}
          aria-invalid={draft?.problem !== undefined}
          onChange={({ target, nativeEvent }) => {
            const isTyped = nativeEvent instanceof InputEvent && nativeEvent.inputType !== 'insertReplacementText';
            if (!isTyped && suggestions?.includes(target.value)) commit(target.value);
            else setEdit({ of: value, text: target.value });
          }}
          onBlur={({ target }) => commit(target.value)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(currentTarget.value)}
        />
        {suggestions && (
          <datalist id={`${id}-list`}>
            {suggestions.map((suggestion) => (
              <option key={suggestion} value={suggestion} />
            ))}
          </datalist>
        )}
      </div>
      {draft?.problem && (
        <p className="field-problem" role="alert">
          {draft.problem}
        </p>
      )}
    </>
  );
}

interface SelectFieldProps<Value extends string> {
  name?: string;
  label: string;
  value: Value | undefined;
  /** The value '' stands for undefined. */
  options: [value: Value | '', name: string][];
  isWide?: boolean;
  onChange(value: Value | undefined): void;
}

export function SelectField<Value extends string>({
  name,
  label,
  value,
  options,
  isWide,
  onChange,
}: SelectFieldProps<Value>) {
  const id = useId();
  return (
    <div className={isWide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        name={name}
        value={value ?? ''}
        onChange={({ target }) => onChange((target.value || undefined) as Value | undefined)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A text field that reports every keystroke, for a form that does nothing until its button is pressed. */
export function LiveField({
  label,
  value,
  placeholder,
  onChange,
}: {
  label: string;
  value: string;
  placeholder: string;
  onChange(value: string): void;
}) {
  const id = useId();
  return (
    <div className="field wide">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="text"
        required
        spellCheck={false}
        autoComplete="off"
        value={value}
        placeholder={placeholder}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
