const CODE =
  /^(?:\+init=|urn:ogc:def:crs:|https?:\/\/www\.opengis\.net\/def\/crs\/)?(?:(?:EPSG|ESRI)[:/]?(?:[\d.]*[:/])?)?\s*(\d+)$/i;
const FIRST_ESRI_CODE = 32_768;

/** The number in `EPSG:25832`, `epsg 25832`, a URN or a bare number. */
export const codeIn = (text: string): string | undefined => CODE.exec(text.trim())?.[1];

export const withAuthority = (code: string) => `${Number(code) < FIRST_ESRI_CODE ? 'EPSG' : 'ESRI'}:${code}`;
