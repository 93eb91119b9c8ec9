// Parses CREATE TABLE, since that text is the only place where SQLite keeps a table's columns.

export interface TableColumn {
  name: string;
  /** The column is an alias of the rowid, so its value is not stored in the record. */
  isRowId?: boolean;
  /** The column's default, for rows that were written before it was added. */
  defaultValue?: unknown;
}

const TOKEN =
  /--[^\n]*|\/\*.*?(?:\*\/|$)|(?:"[^"]*"?)+|(?:'[^']*'?)+|(?:`[^`]*`?)+|\[[^\]]*\]?|[(),]|(?:(?!--|\/\*)[^\s(),"'`[])+/gs;
const TABLE_CONSTRAINT = /^(?:CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/i;

function unquoted(token: string): string {
  const quote = token.charAt(0);
  return /["'`[]/.test(quote) ? token.slice(1, -1).replaceAll(quote === '[' ? ']]' : quote + quote, quote) : token;
}

/** The tokens between the outer brackets, split at their commas. */
function definitions(sql: string): string[][] {
  const all: string[][] = [[]];
  let depth = 0;
  for (const [token] of sql.matchAll(TOKEN)) {
    if (token === ')' && --depth === 0) break;
    if (token === ',' && depth === 1) all.push([]);
    else if (depth > 0 && !/^(?:--|\/\*)/.test(token)) all[all.length - 1].push(token);
    if (token === '(') depth++;
  }
  return all.filter((tokens) => tokens.length > 0);
}

function literal(token = 'NULL'): unknown {
  if (/^['"]/.test(token)) return unquoted(token);
  const number = { TRUE: 1, FALSE: 0 }[token.toUpperCase()] ?? Number(token);
  return Number.isNaN(number) ? null : number;
}

/** Returns the stored columns in their order, leaving out virtual generated columns. */
export function columnsOfTable(sql: string): TableColumn[] {
  const all = definitions(sql);
  const keys = all
    .filter(([first]) => TABLE_CONSTRAINT.test(first))
    .map((tokens) => /PRIMARY\0KEY\0\(\0([^\0]+)\0(?:(?:ASC|DESC|AUTOINCREMENT)\0)*\)/i.exec(tokens.join('\0'))?.[1])
    .map((key) => key && unquoted(key).toLowerCase());
  return all.flatMap(([first, ...rest]) => {
    const words = rest.map((token) => token.toUpperCase());
    const [name, said] = [unquoted(first), ` ${words.filter((word) => !/^['"]/.test(word)).join(' ')} `];
    const isComputed = said.includes(' AS ( ') && !said.includes(') STORED ');
    if (TABLE_CONSTRAINT.test(first) || isComputed) return [];
    const isKey = / PRIMARY KEY (?!DESC )/.test(said) || keys.includes(name.toLowerCase());
    const defaultValue = words.includes('DEFAULT') ? literal(rest[words.indexOf('DEFAULT') + 1]) : null;
    return { name, isRowId: isKey && unquoted(words[0] ?? '') === 'INTEGER', defaultValue };
  });
}
