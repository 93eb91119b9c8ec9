import { columnRoles } from '../engine/input/read/layout.ts';
import type { PointFile } from '../engine/input/read/point-file.ts';
import { rowNotes, summaryFields } from '../engine/output/notes.ts';
import type { Source } from '../engine/sources/source.ts';
import type { FileInspection, Inspection } from './types.ts';

function inspectFile(file: PointFile): FileInspection {
  const { format, crs } = file.layout;
  const { names: _, ...columns } = columnRoles(file.layout);
  return {
    name: file.input.name,
    format: format.kind === 'text' ? 'csv' : format.name,
    separator: format.kind === 'text' ? format.separator : null,
    crs: crs?.name ?? null,
    columns,
    ...summaryFields(file.summary()),
  };
}

export async function inspectSource(source: Source): Promise<Inspection> {
  await source.read();
  const files = source.events?.files.map(inspectFile) ?? [];
  const summary = source.summary();
  return {
    ...summaryFields(summary),
    columns: files[0]?.columns ?? null,
    assumptions: source.assumptions(),
    examples: rowNotes(summary).flatMap(({ label, examples }) =>
      examples.map((example) => ({ reason: label, ...example })),
    ),
    files,
  };
}
