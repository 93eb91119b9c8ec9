// Rewrites dates and times of day from other languages in the spelling that `StampParser` reads.
import { bareValue } from '../../base/text/number.ts';

/** `words` must stand alone. `unspaced` may match anywhere, for scripts that put no space between words. */
const anyOf = (words: string, unspaced: string) =>
  new RegExp(String.raw`(?<!\p{L})(?:${words})(?![\p{L}/])\.?|${unspaced}`, 'iu');
const MORNING = anyOf(
  String.raw`a\.? ?m|π\.? ?μ|vorm|v\.?m|f\.?m|dop|de\.|ap\.|öö|sa|pg|дп|ص|ق\.ظ|पूर्वाह्न|(?<=\d ?)a$`,
  '上午|凌晨|清晨|早上|午前|오전',
);
const AFTERNOON = anyOf(
  String.raw`p\.? ?m|μ\.? ?μ|nachm|n\.?m|e\.?m|odp|du\.|ip\.|ös|ch|ptg|пп|م|ب\.ظ|अपराह्न|(?<=\d ?)p$`,
  '下午|傍晚|晚上(?! ?12)|中午(?! ?11)|午後|오후',
);
// A NUL marks where the AM or PM word was. A dotted date looks like a time, so a time after the NUL is tried first.
const CLOCK_AFTER = /\0 ?(\d\d?(?:[:.]\d\d){1,2}(?:[.,]\d+)?)(?= |$)/;
const CLOCK_BEFORE = /(?<![\d:./-])(\d\d?(?:[:.]\d\d){1,2}(?:[.,]\d+)?|\d{1,4}) ?\0/;

/** The year before each era's first. */
const ERAS: Record<string, number> = { 令和: 2018, 平成: 1988, 昭和: 1925, 民國: 1911, 民国: 1911 };

/** Thai months, short and in full. Their dots and vowel marks keep them from being words like any other month's. */
const THAI_MONTHS = Object.entries({
  Jan: 'ม.ค.|มกราคม',
  Feb: 'ก.พ.|กุมภาพันธ์',
  Mar: 'มี.ค.|มีนาคม',
  Apr: 'เม.ย.|เมษายน',
  May: 'พ.ค.|พฤษภาคม',
  Jun: 'มิ.ย.|มิถุนายน',
  Jul: 'ก.ค.|กรกฎาคม',
  Aug: 'ส.ค.|สิงหาคม',
  Sep: 'ก.ย.|กันยายน',
  Oct: 'ต.ค.|ตุลาคม',
  Nov: 'พ.ย.|พฤศจิกายน',
  Dec: 'ธ.ค.|ธันวาคม',
});

/** Two digits would be those of a Buddhist year, which nothing shows, so the year must be in full. */
const withoutThaiMonth = (text: string) =>
  text.replace(/[\u0e00-\u0e7f][\u0e00-\u0e7f.]+(?= ?\d{4})/, (word) => {
    const [month] = THAI_MONTHS.find(([, names]) => names.split('|').includes(word)) ?? [];
    return month ? ` ${month} ` : word;
  });

/** Whether a word after a clock tells the half of the day, though it may look like a zone's name. */
export const isMeridiem = (word: string) => MORNING.test(word) || AFTERNOON.test(word);

/** Moves the word for morning or afternoon from either side of the clock to its end, as AM or PM. */
function withEnglishMeridiem(text: string): string {
  for (const [word, half] of [
    [MORNING, 'AM'],
    [AFTERNOON, 'PM'],
  ] as const) {
    const marked = text.replace(word, '\0');
    const clock = [CLOCK_AFTER, CLOCK_BEFORE].find((pattern) => pattern.test(marked));
    if (clock) return marked.replace(clock, ` $1 ${half}`);
  }
  return text;
}

/** Rewrites `2024年5月1日(水) 8時5分`, and the Chinese and Korean equivalents, with dashes and colons. */
function withoutCjkUnits(text: string): string {
  return text
    .replace(/(令和|平成|昭和|民[國国]) ?(\d{1,3}|元)/, (_, era, year) => String(ERAS[era] + (Number(year) || 1)))
    .replace(/\(\p{Lo}{1,3}\)|(?:星期|周|週)\p{Lo}|[月火水木金土日]曜日?|\p{Lo}요일/u, ' ')
    .replace(/^1[01]\d(?= ?年)/, (year) => String(ERAS.民國 + Number(year)))
    .replace(/(\d{4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日号號일]?)?/, (_, year, month, day) =>
      day ? `${year}-${month}-${day} ` : `${year}-${month}`,
    )
    .replace(
      /(\d\d?) ?[時时点點시](?: ?(\d\d?) ?[分분]?(?: ?(\d\d?) ?[秒초])?)?[頃경]?/,
      (_, hour, minute = '0', second = '0') => `${hour}:${minute.padStart(2, '0')}:${second.padStart(2, '0')}`,
    );
}

/** Normalises a date, a time of day or both. Unknown words are kept, so that the value stays unreadable. */
export function plainSpelling(cell: string): string {
  const text = bareValue(cell).replace(/\s+/g, ' ');
  if (text.includes('\0')) return text;
  const spaced = (/[\u3000-\ud7af]/.test(text) ? withoutCjkUnits(text) : withoutThaiMonth(text))
    // Spanish and German spreadsheets group the digits of a year, as in `1/5/2.019`.
    .replace(/(?<=^\d\d?[/-]\d\d?[/-]|\p{L}[ /-])([12])\.(\d{3})(?= |$)/u, '$1$2')
    // `2024. 5. 1.` and `1. 5. 2024 г.`
    .replace(/^(\d{1,4})\. ?(\d\d?)\. ?(\d{1,4})(?:\.| ?[гrр]\.)?(?=[ ,]|$)/, '$1.$2.$3')
    .replace(/(?<=\d) (?:à|às|a las?|um|om|alle|klo?\.?|в|-) (?=\d\d?[:.h]\d\d)/, ' ')
    .replace(/(?<=\d) ?(?:Uhr|uur|h|hr?s\.?)$/, '');
  return withEnglishMeridiem(spaced).replace(/ +/g, ' ').trim();
}
