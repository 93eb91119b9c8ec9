import { expect, test } from 'vitest';
import { zoneInputsAmong } from './course-layout.ts';

test.each([
  [['point-hotzone.csv', 'trips.csv'], ['point-hotzone.csv']],
  [['trips.csv', 'POINT_HOTZONE.csv.gz'], ['POINT_HOTZONE.csv.gz']],
  [['point-hotzone (1).csv', 'trips.csv'], ['point-hotzone (1).csv']],
  [['point-hotzone/trips.csv', 'point-hotzone/point-hotzone.csv'], ['point-hotzone/point-hotzone.csv']],
  [['point_hotzone.zip/part-0.csv', 'trips.csv'], ['point_hotzone.zip/part-0.csv']],
  [['point-hotzone.csv'], []],
  [['point-hotzone/part-0.csv', 'point-hotzone/part-1.csv'], []],
  [['point-hotzones-2020.csv', 'trips.csv'], []],
])('of %j, %j are for the zones alone', (paths, expected) => {
  expect(zoneInputsAmong(paths)).toEqual(expected);
});
