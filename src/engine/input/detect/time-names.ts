// Judges a time column by its name. The patterns match the output of `wordsOf`, which drops accents.

import { wordsOf } from '../../base/words.ts';
import { tripEnd } from './names.ts';

/** `wordsOf` decomposes Korean syllables into jamo, so the patterns must be decomposed too. */
const jamo = (pattern: string) => pattern.normalize('NFD');

/** One of `words` anywhere in a name, or one of `endings` at its end, as in `発生日時 年`. */
const partName = (words: string, endings: string) =>
  new RegExp(`(?:^| )(?:${words.replaceAll(' ', '|')})(?: |$)|(?:${jamo(endings)})$`);

export const TIME_WORD = new RegExp(
  /date|time|\b(?:ts|dt|t|epoch|unix|when|month|day|datum|fecha|data|zeit\w*|created|occurred|dato|tarih\w*|tanggal|ngay|pvm)\b|\bat$|datum|дата|время|日期|日時|日付|年月日|発生日|时间|時間/
    .source + jamo('|일시|일자|날짜|년월일'),
);
export const CLOCK_WORD = new RegExp(
  /time|\b(?:hours?|hr|hhmm(?:ss)?|hms|hrmn|tm|tod|clock|hora\w*|heure|ora|orario|\w*zeit|uhr|u?stunde|\w*tijd|godzina|czas|uur|tid|klokke\w*|klockslag|cas|saat\w*|jam|gio|aika)\b|midnight|of day|время|час|时间|時間|時刻|[時时]$/
    .source + jamo('|시간|시각|시$'),
);
export const YEAR_WORD = partName(
  'year yr yy yyyy iyear (?:u|unfall|tat)?jahr an ano anio anyo any annee anno jaar ar aar rok ev vuosi y[iı]l[iı]? tahun nam год рік ετος (?:ال)?سنة',
  '年份?|發生年度|년도?|연도',
);
export const MONTH_WORD = partName(
  'month mo mon mm imonth (?:u|unfall|tat)?monat mes mois mese maand maa?ned manad miesiac mesic honap kuukausi kk luna ay[iı]? bulan thang месяц місяць μηνας (?:ال)?شهر',
  '(?<!年)月份?|(?<!년)월',
);
export const DAY_WORD = partName(
  'day dd dy iday (?:u|unfall|tat)?tag dia jour giorno dag dzien den nap paiva zi(?:ua)? gunu? tanggal hari ngay день число ημερα (?:ال)?يوم',
  '(?<![曜月])日|^日期|(?<!요|월)일',
);
export const HOUR_WORD = partName(
  'hours? hr hh hora heure ora (?:u|unfall)?stunde uur timme godzina hodina tunti saat jam gio час година ωρα (?:ال)?ساعة',
  '[時时]|시',
);
export const MINUTE_WORD = partName(
  'minute min minut[aoi]? minuut minutt perc minuutti dakika menit phut минута хвилина',
  '分[钟鐘]?|분',
);
export const SECOND_WORD = partName('second[eo]? sec segundo sekund[ae]? saniye detik секунда', '秒|초');
/** Names with these words use the same units for something else, as `birth_year` and `day_of_week` do. */
export const NOT_A_PART =
  /week|birth|built|model|se[t]?mana|semaine|settimana|woche|tygod|hafta|недел|of year|vehic|veic|naissance|nacim|nascim|nascita|geburt|рожд|出生|生年|和暦|星期|区分/;
export const EPOCH_WORD = /stamp|epoch|unix|\bts\b/;
const NOT_A_MOMENT = /\b(?:id|key|no|number|code|duration|elapsed|zone|travel|wait\w*|response)\b/;

/** Words for dates of record keeping, of birth or of follow-up, which are hardly ever the event's own. */
const PAPERWORK =
  /updat|modif|\bedit|load|insert|export|import|birth|\bdob\b|clos|clear|expir|\bdue\b|identif|determin|entered|entry|publi[sckq]|process|interpret|ingest|crawl|pars|georef|digiti|review|verif|approv|resol|extract|added|changed|sync|a?c?tuali[sz]a|aggiorna|\bmaj\b|mise a jour|saisie|traitement|naissance|na[s]?cim|nascita|procesa|cierre|anderung|geandert|bearbeit|veroffentl|eingabe|geburt|bestimm|pubblica|wijzig|обновл|публикац|更新|发布|录入/;
/** Words for when the event was reported. For calls or complaints that is the event, so they only lower the rank. */
const NOTICE =
  /report|rpt|receiv|submit|notif|regist|filed|logged|posted|declar|signalement|recep|recib|receb|denuncia|cadastro|meld|eingang|erfass|segnala|регистрац|报告/;
const RECORDING = /creat|recorded|creaci|criac|creazione|erstell/;
const EVENT =
  /event|\boc+ur|\bocc\b|incident|accident|acidente|crash|collision|offen[cs]e|observ|collect|sampl|\bacq|hecho|ocorr|suceso|unfall|ereignis|\btat|beobacht|\bfaits?\b|evenement|survenance|[発發发]生|事故/;
const FILLER =
  /date|time|stamp|hour|\b(?:dt|tm|ts|at|day|of|de|da|du|utc|gmt|local|datum|fecha|data|hora|heure|(?:uhr)?zeit)\b|дата|время|日期|日時|日付|年月日|时间|時間|時刻|\s/g;
const TRIP = /^(?:trip|ride|rental|journey|event)?(?:start(?:ed)?|begin|from|depart(?:ure|ed)?|origin)(?:trip|ride)?$/;

export const NOTICE_SCORE = -2.5;
export const PAPERWORK_SCORE = -5;

export function namesAMoment(words: string): boolean {
  const isLength = /\b(?:secs|minutes)\b/.test(words) && !/midnight|of day/.test(words) && !EPOCH_WORD.test(words);
  return !isLength && !NOT_A_MOMENT.test(words);
}

/** Strips the words for time from a name: `CRASH DATE` and `crash_time` both give `crash`. */
export function subjectOf(name: string): string {
  return wordsOf(name).replace(FILLER, '');
}

/** Below 0 for a time of the record rather than of the event, else 0. */
export function paperworkScore(name: string): number {
  const words = wordsOf(name);
  return PAPERWORK.test(words) ? PAPERWORK_SCORE : NOTICE.test(words) ? NOTICE_SCORE : RECORDING.test(words) ? -1 : 0;
}

/** How surely a name is that of the event's time. `end` is 1 for a trip's start and -1 for its end. */
export function nameScore(name: string, end: number, isTrip: boolean): number {
  const [words, subject, paperwork] = [wordsOf(name), subjectOf(name), paperworkScore(name)];
  const side = tripEnd(name) * end;
  if (side < 0) return paperwork - 2;
  if (side > 0 && (end < 0 || /pick ?up/.test(words) || (isTrip && TRIP.test(subject)))) return paperwork + 4;
  if (paperwork < 0) return paperwork + (EVENT.test(words) ? 0.25 : 0);
  if (subject === '' || EVENT.test(words)) return 3;
  // The start of a shift, a tag or a survey is not the event's.
  return side > 0 && TRIP.test(subject) ? 2 : 0;
}

/** Returns the ticks per second of the unit that the name gives, if it gives one. */
export function unitInName(name: string): number | undefined {
  const words = wordsOf(name);
  const units = [
    /\b(?:s|secs?|seconds?)\b/,
    /\b(?:ms|msecs?)\b|millis|(?:stamp|epoch|time)ms\b/,
    /\b(?:us|[µμ]s|usecs?)\b|micros/,
    /\b(?:ns|nsecs?)\b|nanos/,
  ];
  const power = units.findLastIndex((unit) => unit.test(words));
  return power < 0 ? undefined : 1000 ** power;
}
