// Finds elements in the flat markup of spreadsheets. A full XML parser is several times slower, and refuses HTML.

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const PREFIX = String.raw`(?:[\w.-]+:)?`;

/** Captures each element's attributes and content. One that is never closed runs to the end, so a search stays linear. */
export const elementsNamed = (name: string) =>
  new RegExp(String.raw`<${PREFIX}${name}(?=[\s/>])([^<>]*?)(?:/>|>(.*?)(?:</${PREFIX}${name}\s*>|$))`, 'gs');

/** Returns a function that finds the attribute among those of a tag. */
export function attributeNamed(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(String.raw`[\s:]${name}\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`, 'i');
  return (attributes) => {
    const found = pattern.exec(attributes);
    return found ? (found[1] ?? found[2] ?? found[3]) : undefined;
  };
}

export function unescaped(text: string): string {
  if (!text.includes('&') && !text.includes('<')) return text;
  return text.replace(/<!\[CDATA\[(.*?)(?:\]\]>|$)|&(#x?)?(\w{1,8});/gs, (whole, literal, number, name) => {
    if (literal !== undefined) return literal;
    const code = number ? Number.parseInt(name, number === '#x' ? 16 : 10) : Number.NaN;
    return code > 0 && code <= 0x10ffff
      ? String.fromCodePoint(code)
      : Object.hasOwn(ENTITIES, name)
        ? ENTITIES[name]
        : whole;
  });
}

export const withoutTags = (html: string) => unescaped(html.replace(/<(?!!\[CDATA)[^<>]*>/g, '')).trim();
