import type { ReactNode } from 'react';

/** One thing to choose by. `actions` stand beside its title. */
export function Card({ title, actions, children }: { title: string; actions?: ReactNode; children: ReactNode }) {
  return (
    <fieldset className="facet" aria-label={title}>
      <div className="row">
        <h3 title={title}>{title}</h3>
        {actions}
      </div>
      {children}
    </fieldset>
  );
}
