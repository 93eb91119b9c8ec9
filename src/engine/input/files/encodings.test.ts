import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { csvOf, datasetOf, read, zonesOf } from '../../../../test/support/engine.ts';
import { ProjectFile } from '../../../project/project-file.ts';
import { DETECTED } from '../../base/options/table.ts';
import { decodeText } from '../../base/text/decoding.ts';
import { parseEncoding } from '../../base/text/encodings.ts';
import { refuseEncoding } from '../../spark/refusals.ts';
import { readHead } from '../open.ts';
import { openBlob } from './blob.ts';
import { blobFile } from './bytes.ts';

const contentOf = (bytes) => ({
  format: null,
  input: { name: 'a.csv', file: blobFile('a.csv', new Blob([bytes])) },
  companions: [],
});
const tableOf = (names) =>
  csvOf(
    'name,lon,lat',
    names.split(',').map((name) => `${name},10.5,20.5`),
  );

test.each([
  ['shift_jis', '新宿区,渋谷区,港区,千代田区'],
  ['shift_jis', '表参道'],
  ['windows-1253', 'ΑΘΗΝΑ,ΛΕΩΦΟΡΟΣ ΚΗΦΙΣΙΑΣ'],
  ['euc-jp', '霞が関,丸の内,みなとみらい'],
  ['gbk', '朝阳区,海淀区,东城区'],
  ['big5', '中山區,大安區,信義區'],
  ['euc-kr', '종로구,마포구,송파구'],
  ['windows-1251', 'Москва'],
  ['windows-1251', 'вулиця Хрещатик,Київ'],
  ['windows-1251', 'УЛ. ЛЕНИНА,ПР-Т МИРА'],
  ['koi8-r', 'Тверская улица,Арбат'],
  ['cp866', 'Тверская улица,Арбат'],
  ['windows-1250', 'Łódź,Świętokrzyska,Gdańsk'],
  ['windows-1250', 'Václavské náměstí,Žižkov,Průběžná'],
  ['windows-1253', 'Αθήνα,Πανεπιστημίου,Θεσσαλονίκη'],
  ['windows-1254', 'Şişli,Beşiktaş,Kadıköy,Bağdat Caddesi'],
  ['windows-1255', 'רחוב דיזנגוף,תל אביב'],
  ['windows-1256', 'شارع التحرير,القاهرة'],
  ['windows-1257', 'Brīvības iela,Rīga,Šiauliai,Klaipėda'],
  ['windows-874', 'ถนนสุขุมวิท,กรุงเทพมหานคร'],
  ...['Straße', 'Café', 'Città,Forlì', 'Ørsted,Århus,Næstved', 'Peñalolén,Ñuñoa', 'CHAMARTÍN,Nº 5', 'NÃO,COLISÃO']
    .concat('5° N', '£5,€6', 'St John’s', 'Þingvellir,Reykjavík', 'Hôtel-de-Ville,Père Lachaise', 'MÜNCHEN,KÖLN')
    .map((names) => ['windows-1252', names]),
])('%s is found from %s', async (encoding, names) => {
  const { table } = await readHead(openBlob, contentOf(iconv.encode(tableOf(names), encoding)));
  expect(table.rows.map(([name]) => name).join()).toBe(names);
});

test('a second byte that equals the separator splits nothing, however the file is cut', async () => {
  const rows = ['ポ鋼|2024年5月1日 8時5分|35.6|139.7', '表参道|2024年5月2日 午後3時|35.7|139.8'];
  const bytes = iconv.encode(csvOf('町名|発生日時|緯度|経度', rows), 'shift_jis');
  expect(bytes.filter((byte) => byte === 0x7c)).toHaveLength(11);
  for (const chunkBytes of [1, 7, 4096])
    expect(await read(bytes, { chunkBytes, partBytes: 16 })).toMatchObject({
      all: [
        [139.7, 35.6, '2024-05-01T08:05:00'],
        [139.8, 35.7, '2024-05-02T15:00:00'],
      ],
      assumptions: expect.stringMatching(/Shift-JIS.*町名.*--encoding/),
    });
  expect((await read(bytes, { where: ['町名=ポ鋼'] })).points).toBe(1);
  const [{ input, layout }] = (await datasetOf(bytes)).files;
  expect(() => refuseEncoding(input, layout, [])).toThrow(/Shift-JIS/);
});

test.each([
  ['shift_jis', '道路形状,町名,緯度,経度', '交差点,表参道'],
  ['big5', '道路型態,發生地點,緯度,經度', '直路,臺北市中正區'],
  ['euc-kr', '도로형태,주소,위도,경도', '교차로,서울특별시 강남구'],
  ['windows-1251', 'Тип улицы,Район,Широта,Долгота', 'проспект,Арбат'],
])('the header in %s gives the place and its name', async (encoding, header, row) => {
  const bytes = iconv.encode(csvOf(header, [`${row},35.6,39.7`]), encoding);
  const [{ layout }] = (await datasetOf(bytes, { nameFrom: DETECTED })).files;
  expect(layout).toMatchObject({ place: { lon: 3, lat: 2 }, assumptions: [] });
  expect(Object.values(layout.further)).toMatchObject([{ column: 1 }]);
});

test('ISO-2022-JP, whose bytes include commas and quotes', async () => {
  const bytes = Buffer.from('name,lon,lat\n\x1b$B$"$,\x1b(B,10.5,20.5\n', 'latin1');
  expect((await readHead(openBlob, contentOf(bytes))).table.rows).toEqual([['あが', '10.5', '20.5']]);
});

test('names that begin only after the head are found', async () => {
  const bytes = iconv.encode(tableOf(`${'none,'.repeat(20_000)}Тверская улица`), 'windows-1251');
  expect((await read(bytes, { where: ['name=тверская улица'] })).points).toBe(1);
});

test('a damaged line does not spoil the UTF-8 around it', () => {
  expect(decodeText(Buffer.concat([Buffer.from('経度\n'), Buffer.from('Caf\xe9 x\n', 'latin1')]))).toBe(
    '経度\nCafé x\n',
  );
});

test('zones come out readable, and say how', async () => {
  const zones = await zonesOf(iconv.encode('name,west,south,east,north\nАрбат,37.5,55.7,37.6,55.8\n', 'cp1251'));
  expect(zones).toMatchObject({ zones: [{ name: 'Арбат' }], notes: [expect.stringMatching(/Windows-1251/)] });
});

test('the option overrules the guess, and can be taken back', async () => {
  const content = contentOf(iconv.encode(tableOf('Café'), 'windows-1252'));
  const file = new ProjectFile('a.csv', [content], [await readHead(openBlob, content)], true);
  for (const [encoding, name, notes] of [
    ['cp1251', 'Cafй', 0],
    [undefined, 'Café', 1],
  ]) {
    file.options = { encoding };
    await file.open(openBlob, {});
    expect([file.heads[0].table.rows[0][0], file.opened.points.assumptions().length]).toEqual([name, notes]);
  }
});

test('encodings go by any of their labels', () => {
  expect(['Shift-JIS', 'cp932', 'GBK', 'CP949'].map(parseEncoding).join()).toBe('shift_jis,shift_jis,gb18030,euc-kr');
  expect(() => parseEncoding('klingon')).toThrow(/not an encoding/);
});
