import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from '../../parts/buttons.tsx';
import { closePanel } from '../../state/navigate.ts';
import { useStore } from '../../state/store.ts';

interface Props {
  label: string;
  title: ReactNode;
  /**
   * A form takes the focus and returns it on closing. An inspector does not, so that the arrow keys still work in the
   * table.
   */
  isForm?: boolean;
  isWide?: boolean;
  children: ReactNode;
}

export function Frame({ label, title, isForm, isWide, children }: Props) {
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    if (!isForm) return;
    // On a phone the panel opens below the map, where it could be out of sight.
    frame.current?.scrollIntoView({ block: 'nearest' });
    frame.current?.focus();
    return () => void (opener instanceof HTMLElement && document.activeElement === document.body && opener.focus());
  }, [isForm]);
  const selection = useStore((state) => state.selection);
  // On a phone the list lies far below the map, which must come into sight to show the chosen place.
  useEffect(() => {
    if (!isForm && selection) document.querySelector('.map')?.scrollIntoView({ block: 'start' });
  }, [isForm, selection]);
  return (
    <section
      ref={frame}
      className={isWide ? 'card detail wide' : 'card detail'}
      aria-label={label}
      tabIndex={-1}
      data-covers="right"
    >
      <header>
        <h2>{title}</h2>
        <IconButton label="Close the panel" icon={X} onClick={closePanel} />
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div className="scroller" tabIndex={0} data-scrolls>
        {children}
      </div>
    </section>
  );
}

/** Leaves out the terms that have no value. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <dl>
      {Object.entries(facts).flatMap(([term, value]) =>
        value ? [<dt key={term}>{term}</dt>, <dd key={`${term} value`}>{value}</dd>] : [],
      )}
    </dl>
  );
}
