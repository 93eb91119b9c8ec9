import { viewNamed } from '../../state/derived.ts';
import { useStore } from '../../state/store.ts';
import { ChoicePanel } from '../choosing/ChoicePanel.tsx';
import { FileDetail } from '../files/FileDetail.tsx';
import { Briefing } from '../results/Briefing.tsx';
import { Command } from './Command.tsx';
import { Queries } from './Queries.tsx';
import { SparkJob } from './SparkJob.tsx';

export function DetailPanel() {
  const panel = useStore((state) => state.panel);
  const selection = useStore((state) => state.selection);
  const file = useStore(({ files }) => files.find(({ id }) => panel?.kind === 'file' && panel.id === id));
  const { data, cells } = useStore((state) => state.results);
  if (file) return <FileDetail key={file.id} file={file} />;
  if (panel?.kind === 'queries' && data?.hasPoints) return <Queries />;
  if (panel?.kind === 'spark' && data?.choice) return <SparkJob />;
  if (panel?.kind === 'command' && (data ?? cells)) return <Command />;
  if (panel?.kind === 'briefing' && (data ?? cells)) return <Briefing />;
  if (panel?.kind === 'choice' && data?.choice)
    return <ChoicePanel key={panel.target} target={panel.target} facts={data.choice} />;
  if (panel?.kind !== 'selection' || !selection) return null;
  const inspector = viewNamed(selection.kind)?.inspector;
  return inspector && <inspector.Content id={selection.id} />;
}
