import assert from 'node:assert/strict';

const linesOf = (text) =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

export const withoutScores = (scored) =>
  linesOf(scored)
    .map((fields) => `${fields.slice(0, 3)}\n`)
    .join('');

/** The same cells in the same order, with z within 1e-9. */
export function expectScored(actual, expected) {
  assert.equal(withoutScores(actual), withoutScores(expected));
  const wanted = linesOf(expected);
  for (const [at, fields] of linesOf(actual).entries())
    assert.ok(Math.abs(fields[3] - wanted[at][3]) <= 1e-9, `${fields} should be ${wanted[at]}`);
}
