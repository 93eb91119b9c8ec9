// @ts-check
// Where the public files with known answers are. They belong to others, so they are not in this repository.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = resolve(process.env.HOTSPOT_DATA ?? join(import.meta.dirname, '../../shared/data'));

/** @param {string} path */
export const referenceFile = (path) => join(folder, path);

export const hasReferenceData = existsSync(referenceFile('course'));

export const NO_REFERENCE_DATA = `NOT RUN: there is no reference data in ${folder}. Set HOTSPOT_DATA to its folder.`;
