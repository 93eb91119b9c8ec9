// Says whether rows or incidents are counted, where the two differ, and switches between them.
import { excerpt, formatCount, plural } from '../../../engine/base/words.ts';
import type { DataFacts } from '../../../session/types.ts';
import { Segmented } from '../../parts/buttons.tsx';
import { changeSettings } from '../../state/analysis.ts';

export function CountingSwitch({ rows, incidents, caseColumn, areIncidents }: NonNullable<DataFacts['counting']>) {
  const alike = caseColumn === null ? 'position and time' : excerpt(caseColumn, 40);
  return (
    <div className="row spread">
      <p title={`Rows with the same ${alike} are one incident.`}>
        {formatCount(rows)} rows are <strong>{plural(incidents, 'incident')}</strong>
      </p>
      <Segmented
        label="What is counted"
        options={[
          [true, 'Incidents'],
          [false, 'Rows'],
        ]}
        value={areIncidents}
        onChange={(isOn) => changeSettings(isOn ? { count: 'incidents' } : { count: 'rows', incident: undefined })}
      />
    </div>
  );
}
