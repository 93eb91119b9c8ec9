import { expect, test } from 'vitest';
import { zipOf } from '../../../../test/support/containers.ts';
import { csvOf, read } from '../../../../test/support/engine.ts';
import { takeInDropped } from '../../../session/dropped.ts';
import { openBlob } from './blob.ts';
import { blobFile } from './bytes.ts';
import { passedOverNotes } from './members.ts';
import { unpack } from './unpack.ts';

const events = (rows) => csvOf('lon,lat', Array(rows).fill('-87.66,41.89'));

async function inZip(bytes) {
  const { contents, ignored } = await unpack(openBlob, [{ name: 'in', file: blobFile('in', new Blob([bytes])) }]);
  return { names: contents.map(({ input }) => input.name), notes: passedOverNotes(ignored).join('\n') };
}

const HOSTS = {
  archive: async (files) => inZip(await zipOf(files)),
  page: async (files) => {
    const dropped = Object.entries(files).map(([name, text]) => ({ name: `in/${name}`, blob: new Blob([text]) }));
    const { files: taken, notes } = await takeInDropped(openBlob, dropped);
    return { names: taken.map(({ name }) => name), notes: notes.join('\n') };
  },
};

test.each(Object.entries(HOSTS))('in the %s, content decides what is data', async (_, host) => {
  const { names, notes } = await host({
    'licenses_2024.csv': events(1),
    'export.xml': events(2),
    'README.md': `# Events\n\nFor example:\n\n${events(3)}`,
    LICENSE: 'Version 2.0, January 2004\nUse it as you like.\n',
    '_2023.csv': events(4),
    _SUCCESS: '',
  });
  expect(names).toEqual(['in/licenses_2024.csv', 'in/export.xml']);
  expect(notes).toMatch(/not data: in\/README\.md, in\/LICENSE\.\n.*underscore hides them: in\/_2023\.csv\./);
});

test.each(Object.entries(HOSTS))('in the %s, only the core of a Darwin Core archive is read', async (_, host) => {
  const file = (name) => `<files>\n<location>${name}</location></files>`;
  const { names, notes } = await host({
    'verbatim.txt': events(2),
    'meta.xml': `<archive><core a="b">${file('occurrence.txt')}</core><extension>${file('verbatim.txt')}</extension></archive>`,
    'occurrence.txt': events(3),
  });
  expect(names).toEqual(['in/occurrence.txt']);
  expect(notes).toMatch(/Darwin Core archive: in\/verbatim\.txt/);
});

test('an exact copy in an archive is read once, and named', async () => {
  expect(await HOSTS.archive({ 'a.csv': events(2), 'old/a.csv': events(2) })).toEqual({
    names: ['in/a.csv'],
    notes: expect.stringMatching(/copies.*in\/old\/a\.csv/),
  });
});

test('members with one name are both read, under different names', async () => {
  const zip = Buffer.from(await zipOf({ 'first.csv': events(1), 'other.csv': events(2) }, { level: 0 }));
  const bytes = Buffer.from(zip.toString('latin1').replaceAll('other.csv', 'first.csv'), 'latin1');
  expect((await inZip(bytes)).names).toEqual(['in/first.csv', 'in/first (2).csv']);
  expect((await read({ 'in.zip': bytes })).points).toBe(3);
});

test.each(Object.entries(HOSTS))('in the %s, notes and side tables are named and passed over', async (_, host) => {
  const side = { 'about.txt': 'Incidents by place.\n', 'vehicles.csv': 'id,kind\n1,car\n' };
  const { names, notes } = await host({ ...side, 'may.csv': events(2), 'june.csv': events(0) });
  expect(names).toEqual(['in/may.csv', 'in/june.csv']);
  expect(notes).toMatch(/no coordinates.*in\/about\.txt, in\/vehicles\.csv/);
  // With nothing better beside them they are tried, so that their columns can be chosen.
  expect((await host(side)).names).toHaveLength(2);
});

test("a Darwin Core archive's meta.xml names the columns, and may say that quotes are plain text", async () => {
  const fields = ['locality', 'decimalLatitude', 'decimalLongitude'].map(
    (term, at) => `<field index="${at + 1}" term="http://rs.tdwg.org/dwc/terms/${term}"/>`,
  );
  const zip = await zipOf({
    'meta.xml': `<archive><core fieldsTerminatedBy="\\t" fieldsEnclosedBy=""><files><location>o.txt</location></files><id index="0"/>${fields.join('')}</core></archive>`,
    'o.txt': '1\t"Big oak\t10.5\t20.5\n2\tPond\t11.5\t21.5\n3\tgap 3"\t12.5\t22.5\n',
  });
  expect(await read({ 'in.zip': zip })).toMatchObject({ points: 3, bounds: [20.5, 10.5, 22.5, 12.5], assumptions: '' });
});
