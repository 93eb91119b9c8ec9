// HTML and SVG from templates. Whatever is put into one is text, unless it is markup already.
export class Markup {
  constructor(readonly text: string) {}
}

type Piece = Markup | string | number | false | null | undefined | Piece[];

const escaped = (text: string) =>
  text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[^\P{Cc}\n]/gu, ' ');

function textOf(piece: Piece): string {
  if (piece instanceof Markup) return piece.text;
  if (Array.isArray(piece)) return piece.map(textOf).join('');
  return typeof piece === 'number' ? String(Number(piece.toFixed(1))) : escaped(piece || '');
}

export function html(parts: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(parts.reduce((all, part, at) => all + textOf(pieces[at - 1]) + part));
}
