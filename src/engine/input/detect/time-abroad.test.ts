import { expect, test } from 'vitest';
import { csvOf, datasetOf, read } from '../../../../test/support/engine.ts';
import { refuseLayout } from '../../spark/refusals.ts';

const fileOf = (header, rows) =>
  csvOf(
    `lon;lat;${header}`,
    rows.map((row) => `-87.6;41.8;${row}`),
  );
const timesIn = async (header, rows, options) =>
  (await read(fileOf(header, rows), options)).all.map(([, , time]) => time);
const AFTERNOON = '2024-05-13T15:16:00';

test.each([
  '13/05/2024 3:16:00 p. m.',
  '13/05/2024 03:16\u202fp.\u00a0m.',
  '2024/5/13 下午 03:16:00',
  '2024/05/13 午後3:16',
  '2024. 5. 13. 오후 3:16:00',
  '2024-05-13 PM 3:16',
  '13/5/2024 3:16:00 μμ',
  '13/05/2024 3:16:00 CH',
  '13.05.2024 ÖS 3:16',
  '١٣/٠٥/٢٠٢٤ ٣:١٦ م',
  '2024年5月13日(月) 15時16分',
  '令和6年5月13日 午後3時16分',
  '民國113年05月13日 15時16分00秒',
  '２０２４年５月１３日　１５：１６',
  '2024년 5월 13일 월요일 오후 3시 16분',
  '13. 5. 2024 15:16',
  '13.05.2024 15:16 Uhr',
  'lunes, 13 de mayo de 2024 3:16 p. m.',
  '13 mai 2024 à 15:16',
  '13 мая 2024 г. 15:16',
  '13-mag-24 15:16',
  '\u200e5/\u200e13/\u200e2024 \u200f\u200e3:16 PM',
  "'2024-05-13 15:16",
  '="2024-05-13 15:16"',
])('%s', async (cell) => {
  expect(await timesIn('time', [cell])).toEqual([AFTERNOON]);
});

test('twelve in the morning is midnight, and what could be either day is untimed', async () => {
  const cells = ['2024/5/13 上午 12:05:00', '2024/5/13 12:05 a. m.', '2024/5/13 午後0時5分', '2024/5/13 晚上12:05'];
  expect(await timesIn('time', cells)).toEqual([
    '2024-05-13T00:05:00',
    '2024-05-13T00:05:00',
    '2024-05-13T12:05:00',
    null,
  ]);
});

test.each([
  ['発生日時　　年;発生日時　　月;発生日時　　日;発生日時　　時;発生日時　　分', '2024;5;13;15;16'],
  ['年;月;曜日;日;时;分', '2024年;5月;2;13日;15时;16分'],
  ['발생년도;월;요일;일;시;분', '2024;5;2;13;15;16'],
  ['Год;Месяц;День недели;День;Час;Минута', '2024;май;1;13;15;16'],
  ['Dia_mes;Mes_any;NK_Any;Hora_dia;Minut', '13;5;2024;15;16'],
  ['año;mes;día;hora', '2024;Mayo;13;3:16 p. m.'],
  ['jaar;maand;dag;uur;minuut', '2024;mei;13;15;16'],
  ['Yıl;Ay;Gün;Saat;Dakika', '2024;5;13;15;16'],
  ['rok;miesiąc;dzień;godzina', '2024;5;13;15:16'],
  ['發生年度;發生月份;發生日期;發生時間', '2024;5;20240513;151600'],
  ['日期;时间', '2024-05-13;下午3:16'],
  ['fecha;hora', '13052024;0316P'],
])('%s', async (header, row) => {
  expect(await timesIn(header, [row])).toEqual([AFTERNOON]);
});

test('eight digits are a date if all of them are, unless they are named as an id', async () => {
  expect(await read(fileOf('v1', ['20240513', '20240229']))).toMatchObject({
    time: ['2024-02-29T00:00:00', '2024-05-13T00:00:00'],
    assumptions: expect.stringMatching(/"v1".*year, month and day/),
  });
  expect(await timesIn('v1', ['20240513', '20240230'])).toEqual([null, null]);
  expect(await timesIn('case_id', ['20240513'])).toEqual([null]);
});

test.each([
  ['CEST', 'Europe/Berlin', '12:00', /^$/],
  ['MESZ', 'UTC', '10:00', /^$/],
  ['AEST', 'UTC', '02:00', /^$/],
  ['IST', 'Asia/Kolkata', '12:00', /^$/],
  ['IST', 'Europe/Dublin', '12:00', /^$/],
  ['CST', 'Asia/Shanghai', '12:00', /^$/],
  ['CST', 'America/New_York', '14:00', /^$/],
  ['CST', 'UTC', '18:00', /several meanings.*UTC-6/],
  ['IST', 'UTC', undefined, /"IST" does not name one/],
])('noon %s in %s is %s', async (abbreviation, timeZone, clock, note) => {
  const { all, assumptions } = await read(fileOf('time', [`2024-05-13 12:00:00 ${abbreviation}`]), { timeZone });
  expect(all[0][2]?.slice(11, 16)).toBe(clock);
  expect(assumptions).toMatch(note);
});

test.each([
  ['time', '2024/5/13 下午 03:16:00'],
  ['time', '2024年5月13日'],
  ['time', '2024. 5. 13.'],
  ['time', '\u200e2024-05-13'],
  ['year;month;day', '2024;Mayo;13'],
  ['year;month;day;hour', '2024;5;13;99'],
  ['date;time', '2024-05-13;'],
])('the Spark job refuses %s as %s', async (header, row) => {
  const [{ layout }] = (await datasetOf(fileOf(header, [row]), { time: header.replaceAll(';', ',') })).files;
  expect(() => refuseLayout('a.csv', layout, [`-87.6;41.8;${row}`.split(';')])).toThrow(/cannot express/);
});
