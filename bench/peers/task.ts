// What every peer does: count the course's trips by cell and day. They are spared the statistic and the zones.

export const [WEST, EAST, SOUTH, NORTH] = [-7450, -7370, 4050, 4090];

export const countsText = (cells: unknown[][]) => cells.map(String).sort().join('\n');

export function countingSql(file: string): string {
  const columns = Array.from({ length: 16 }, (_, at) => `c${at}: '${at === 1 ? 'TIMESTAMP' : 'VARCHAR'}'`);
  return `SELECT x, y, day, count(*)::INTEGER AS n FROM (
      SELECT floor(c5[2:comma - 1]::DOUBLE / 0.01::DOUBLE)::INTEGER AS x,
        floor(c5[comma + 1:-2]::DOUBLE / 0.01::DOUBLE)::INTEGER AS y, day(c1)::INTEGER AS day
      FROM (
        SELECT c1, c5, instr(c5, ',') AS comma
        FROM read_csv('${file.replaceAll("'", "''")}', delim = ';', quote = '', header = false, auto_detect = false, columns = {${columns}})
      )
    ) WHERE x BETWEEN ${WEST} AND ${EAST} AND y BETWEEN ${SOUTH} AND ${NORTH} GROUP BY ALL`;
}
