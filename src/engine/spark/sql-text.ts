// Users' text as Spark SQL. spark-sql expands ${…} and splits at semicolons before it parses, even inside quotes,
// so doubling quotes is not enough: whatever it could act on is written as a Unicode escape.

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function sqlString(text: string): string {
  return `'${text.replace(/[^ -~]|['"`;\\]|\$(?=\{)|(?<=-)-|(?<=\/)\*|(?<=\*)\//g, (one) => (one === '\\' ? '\\\\' : escaped(one)))}'`;
}

export function sqlColumn(name: string): string {
  const quoted = `\`${name.replaceAll('`', '``')}\``;
  return /^\w+$/.test(name) ? quoted : `IDENTIFIER(${sqlString(quoted)})`;
}

/** Writes a DOUBLE literal. Spark would read a bare 0.01 as a DECIMAL, which divides differently. */
export function sqlDouble(value: number): string {
  return value < 0 ? `(${value}D)` : `${value}D`;
}

export function sqlComment(text: string): string {
  return `-- ${text.replace(/[^\w .,:()/=+°×-]/g, '_').replace(/_*\/_+|_+\//g, '_')}`;
}

/** Escapes glob characters, since Spark treats every path as a pattern. */
export function literalPath(path: string): string {
  return path.replace(/[\\*?[\]{}]/g, '\\$&');
}

/** Stages are views, not WITH clauses, which Spark 3.5 never finds in its cache and so would read the data again. */
export function view(name: string): string {
  return `CREATE OR REPLACE TEMPORARY VIEW ${name} AS`;
}
