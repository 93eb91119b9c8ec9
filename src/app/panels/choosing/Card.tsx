import type { ReactNode } from 'react';

/** The frame around one filter, such as a column or the hours. `actions` are shown beside its title. */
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
