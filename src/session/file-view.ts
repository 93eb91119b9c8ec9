import { FEEDS } from '../engine/analyses/analysis.ts';
import { messageOf } from '../engine/base/errors.ts';
import { excerpt, plural } from '../engine/base/words.ts';
import { isNumber, share, valuesOf } from '../engine/input/detect/cells.ts';
import { columnRoles, placeColumns, timeColumns } from '../engine/input/read/layout.ts';
import { describeLayout } from '../engine/output/notes.ts';
import type { OpenProject } from '../project/open-project.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { needsSystem } from './readings.ts';
import type { DataFacts, FileView } from './types.ts';

const PREVIEW_ROWS = 6;
const PREVIEW_COLUMNS = 200;

export function numberColumns({ heads, opened }: ProjectFile): string[] {
  const [table, layout] = [heads.at(0)?.table, opened.points?.layout];
  if (!table || !layout) return [];
  const taken = [...placeColumns(layout.place), ...timeColumns(layout.time)];
  const holdsNumbers = (column: number) => share(valuesOf(table, column, 30), isNumber) > 0.5;
  return table.columns.filter((_, at) => at < PREVIEW_COLUMNS && !taken.includes(at) && holdsNumbers(at));
}

export function nameColumns(files: ProjectFile[]): DataFacts['nameColumns'] {
  const layouts = files.flatMap(({ opened }) => opened.points?.layout ?? []);
  const offered = layouts.flatMap(({ columns, place, time }) => {
    const taken = [...placeColumns(place), ...timeColumns(time)];
    return columns.filter((name, at) => name !== '' && at < PREVIEW_COLUMNS && !taken.includes(at));
  });
  const used = layouts.flatMap((layout) => columnRoles(layout).names);
  return { offered: [...new Set(offered)], used: [...new Set(used)] };
}

function describe({ name, opened: { points, zones, backdrop, answer, counts, problem } }: ProjectFile): string {
  if (problem !== undefined) return messageOf(problem).replace(`${name}: `, '');
  if (points) return describeLayout(points);
  if (zones) return plural(zones.zones.length, zones.zones.some(({ polygons }) => polygons) ? 'polygon' : 'rectangle');
  if (backdrop) return `Backdrop, ${plural(backdrop.length, 'line')}`;
  if (answer) return `An answer for hot ${answer.kind}, ${plural(answer.lines.length, 'line')}`;
  return counts ? `Counts of ${excerpt(String(counts.plan.source), 120)}` : '';
}

export function fileViews(project: OpenProject, synthetic: ProjectFile[]): FileView[] {
  const [data, { zoneSet }] = [new Set(project.data), project];
  const [cells, zones, queries] = FEEDS.map((feed) => new Set(project.feeding(feed)));
  return project.files.map((file) => {
    const { id, name, role, options, contents, heads, opened } = file;
    const [table, layout] = [heads.at(0)?.table, opened.points?.layout];
    const place = layout?.place;
    const [lon = null, lat = lon] = place && place.kind !== 'zoneId' ? placeColumns(place) : [];
    const cut = (row: string[]) => row.slice(0, PREVIEW_COLUMNS).map((cell) => excerpt(cell, 80));
    const isSpare = opened.zones
      ? opened.zones !== zoneSet
      : role !== 'answer' && role !== 'backdrop' && !data.has(file);
    return {
      ...{ id, name, role, options, synthetic: synthetic.includes(file), description: describe(file) },
      bytes: file.size,
      dataSet: file.dataSet,
      copyOf: file.copyOf?.name ?? null,
      state: opened.problem !== undefined ? 'problem' : file.isPaused ? 'paused' : isSpare ? 'spare' : 'ready',
      feeds: { cells: cells.has(file), zones: zones.has(file), queries: queries.has(file) },
      sheets: contents[0].sheets?.map((sheet) => sheet.name) ?? [],
      sheetNoun: contents[0].format === 'xlsx' ? 'Sheet' : 'Layer',
      preview: table ? { columns: cut(table.columns), rows: table.rows.slice(0, PREVIEW_ROWS).map(cut) } : null,
      used: {
        lon,
        lat,
        zoneId: place?.kind === 'zoneId' ? place.column : null,
        time: layout ? timeColumns(layout.time) : [],
      },
      hasDropoffs: layout?.trips ?? false,
      needsSystem: needsSystem(file),
    };
  });
}
