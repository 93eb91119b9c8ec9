import { expect, test } from 'vitest';
import { csvOf, datasetOf } from '../../../../test/support/engine.ts';
import { ProjectFile } from '../../../project/project-file.ts';
import { DETECTED } from '../../base/options/table.ts';
import { openBlob } from '../files/blob.ts';
import { blobFile } from '../files/bytes.ts';
import { readHead } from '../open.ts';
import { columnRoles } from '../read/layout.ts';

async function chosen(header, row, options = {}) {
  const file = csvOf(`lon,lat,${header}`, [`1.5,2.5,${row}`, `1.6,2.6,${row}`]);
  return columnRoles((await datasetOf(file, { nameFrom: DETECTED, ...options })).files[0].layout).names.join();
}

test.each([
  ['Location Description,Block,District', 'GAS STATION,073XX S STATE ST,North', 'Block,District'],
  ['BOROUGH,CROSS STREET NAME,ON STREET NAME', 'QUEENS,1 AVENUE,31 STREET', 'ON STREET NAME,BOROUGH,CROSS STREET NAME'],
  ['city,street,neighbourhood', 'Leeds,NULL,Hyde Park', 'neighbourhood,city'],
  ['Gemeinde,Straße', 'Ulm,Am Markt', 'Straße,Gemeinde'],
  ['sentido_via,tracado_via,município', 'Crescente,Reta,Sooretama', 'município'],
  ['comune,nome_via', 'Roma,Via Appia', 'nome_via,comune'],
  ['stop_id,stop_name', 'Main,Main Square', 'stop_name'],
  ['Location,station,district', '"(2.5, 1.5)",B0251,14', ''],
  ['location,road_type', 'SIDEWALK,Dual carriageway', ''],
  ['Roadway Id,Intersecting Road', 'Elm Road,Oak Lane', 'Roadway Id,Intersecting Road'],
])('among %s', async (header, row, expected) => expect(await chosen(header, row)).toBe(expected));

test('trips are named by the end that is counted', async () => {
  const trip = ['end_lon,end_lat,end_station_name,start_station_name', '1.7,2.7,Pier,Park'];
  expect([await chosen(...trip), await chosen(...trip, { dropoffs: true })]).toEqual([
    'start_station_name',
    'end_station_name',
  ]);
});

test('a column is read only when asked for, and a wrong one lists the nearest first', async () => {
  const given = (nameFrom) => chosen('kind,street', 'a,Main St', { nameFrom });
  expect(await Promise.all([undefined, 'none', 'Kind'].map(given))).toEqual(['', '', 'kind']);
  await expect(given('stret')).rejects.toThrow('Choose one of: street, lon');
});

test('a dropped file that lacks the given column has its own detected', async () => {
  const input = { name: 'a.csv', file: blobFile('a.csv', new Blob([csvOf('lon,lat,street', ['1.5,2.5,Main St'])])) };
  const content = { format: null, input, companions: [] };
  const file = new ProjectFile('a.csv', [content], [await readHead(openBlob, content)], true);
  await file.open(openBlob, { nameFrom: 'block' });
  expect(columnRoles(file.opened.points.layout).names).toEqual(['street']);
});
