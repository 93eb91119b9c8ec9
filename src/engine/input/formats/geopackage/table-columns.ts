// SQLite keeps a table's columns only as the text of its CREATE TABLE.

export interface TableColumn {
  name: string;
  /** Its value is the row's id, and is not stored again. */
  isRowId?: boolean;
  /** Its value in rows that were written before it was added. */
  fallback?: unknown;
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

/** Those that are stored, in their order. */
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
    const fallback = words.includes('DEFAULT') ? literal(rest[words.indexOf('DEFAULT') + 1]) : null;
    return { name, isRowId: isKey && unquoted(words[0] ?? '') === 'INTEGER', fallback };
  });
}
