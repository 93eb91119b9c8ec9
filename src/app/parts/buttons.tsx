import { ChevronDown, type LucideIcon } from 'lucide-react';
import { useRef } from 'react';

interface IconButtonProps {
  label: string;
  icon: LucideIcon;
  onClick(): void;
  isPressed?: boolean;
  isDisabled?: boolean;
  className?: string;
}

export function IconButton({
  label,
  icon: Icon,
  onClick,
  isPressed,
  isDisabled,
  className = 'plain',
}: IconButtonProps) {
  return (
    <button
      type="button"
      className={`icon ${className}`}
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      disabled={isDisabled}
      onClick={onClick}
    >
      <Icon />
    </button>
  );
}

interface SegmentedProps<Value> {
  label: string;
  options: [value: NoInfer<Value>, name: string][];
  value: Value;
  onChange(value: Value): void;
  /** The key of the option that this control sets, so that a message about that option can focus it. */
  option?: string;
  className?: string;
}

export function Segmented<Value extends string | boolean>({
  label,
  options,
  value,
  onChange,
  option: name,
  className = '',
}: SegmentedProps<Value>) {
  return (
    <fieldset className={`segmented ${className}`} aria-label={label}>
      {options.map(([option, text]) => (
        <button
          key={text}
          name={option === value ? name : undefined}
          type="button"
          className="plain"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}

/** A drop-down menu of actions. It closes on a choice, on Escape, or when the focus leaves it. */
export function Menu({
  label,
  actions,
  isDisabled,
}: {
  label: string;
  actions: [name: string, act: () => void][];
  isDisabled: boolean;
}) {
  const menu = useRef<HTMLDetailsElement>(null);
  const fold = () => menu.current?.removeAttribute('open');
  const foldAndReturn = () => {
    fold();
    menu.current?.querySelector('summary')?.focus();
  };
  return (
    <details
      ref={menu}
      className="menu"
      onBlur={({ relatedTarget }) => menu.current?.contains(relatedTarget) || fold()}
      onKeyDown={({ key }) => key === 'Escape' && foldAndReturn()}
    >
      <summary aria-label={label} title={label}>
        <ChevronDown />
      </summary>
      {/* Safari gives a clicked button no focus, which would fold the menu before the click lands. */}
      <div className="card" onPointerDown={(event) => event.preventDefault()}>
        {actions.map(([name, act]) => (
          <button
            key={name}
            type="button"
            className="plain"
            disabled={isDisabled}
            onClick={() => {
              foldAndReturn();
              act();
            }}
          >
            {name}
          </button>
        ))}
      </div>
    </details>
  );
}
