import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasReferenceData, NO_REFERENCE_DATA, referenceFile } from '../../scripts/reference-data.js';
import { withoutScores } from '../support/scored.ts';
import { ON_CLUSTER, sparkFolder } from './cluster.ts';

const course = (name) => referenceFile(`course/${name}`);

test('the course form on Spark writes both published answers', async ({ skip }) => {
  // In CI a missing file fails the test.
  skip(!hasReferenceData && !process.env.CI, NO_REFERENCE_DATA);
  const { output, read } = sparkFolder();
  const zones = ['hotzoneanalysis', course('point-hotzone.csv'), course('zone-hotzone.csv')];
  await output(['out', ...zones, 'hotcellanalysis', course('yellow_trip_sample_100000.csv'), ...ON_CLUSTER]);
  expect(read('out0/part-00000.csv')).toBe(readFileSync(course('hotzone-example-answer.csv'), 'utf8'));
  expect(read('out1/part-00000.csv')).toBe(
    withoutScores(readFileSync(course('hotcell-example-answer-withZscore-sample.csv'), 'utf8')),
  );
});
