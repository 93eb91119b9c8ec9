// Chooses among a workbook's sheets or a file's layers.
import { InputError } from '../../base/errors.ts';
import { mention } from '../../base/options/mention.ts';
import { excerpt, listSome, plural } from '../../base/words.ts';
import { blobFile } from '../files/bytes.ts';
import type { Content, Head, Look, Sheet } from './format.ts';

function chooseSheet({ input }: Content, sheets: Sheet[], { sheet: wanted, role }: Look) {
  const fits = ({ holds }: Sheet) =>
    holds !== undefined && (role === undefined || holds === role || holds === 'either');
  const candidates =
    wanted === undefined
      ? sheets.filter((one) => sheets.length === 1 || fits(one))
      : [
          sheets.find(({ name }) => name === wanted) ??
            sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()),
        ];
  const describe = (some: Sheet[]) =>
    listSome(
      some.map(({ name, rows }) => (rows === undefined ? name : `${excerpt(name)} (${plural(rows, 'row')})`)),
      50,
      230,
    );
  const option = mention(role === 'zones' ? 'zonesLayer' : 'sheet');
  const [whole, noun] = sheets.some(({ csv }) => csv) ? ['the workbook', 'sheet'] : ['it', 'layer'];
  const [sheet] = candidates;
  if (sheet && candidates.length === 1) {
    const others = wanted === undefined ? sheets.filter((one) => one !== sheet) : [];
    const note = `The ${noun} "${excerpt(sheet.name, 60)}" was read, and not ${describe(others)}. If that is wrong, choose another${option}.`;
    return { sheet, notes: others.length > 0 ? [note] : [] };
  }
  if (sheets.length === 0) throw new InputError(input.name, 'the workbook is empty. Check that it was saved in full.');
  const cause =
    wanted === undefined ? `${whole} has ${sheets.length} ${noun}s` : `there is no ${noun} "${excerpt(wanted)}"`;
  throw new InputError(input.name, `${cause}. Choose one${option}: ${describe(sheets)}.`);
}

export function chosenSheet(content: Content, sheets: Sheet[], look: Look): Content & Pick<Head, 'notes'> {
  const { format, input } = content;
  const { sheet, notes } = chooseSheet(content, sheets, look);
  if (sheet.problem) throw sheet.problem;
  if (!sheet.csv) return { format, input: { ...input, sheet: sheet.name }, notes };
  return { format: null, input: { name: input.name, file: blobFile(input.name, sheet.csv), sheet: sheet.name }, notes };
}
