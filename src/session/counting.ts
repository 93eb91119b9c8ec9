// What a session needs only once it has taken files. It is fetched behind the welcome screen.
export { leftOutExamples } from '../engine/analyses/cells/left-out-examples.ts';
export { commandFor } from '../project/command.ts';
export { Project } from '../project/project.ts';
export { Analysis, attempt } from './analysis.ts';
export { facetOf, weekOf } from './choice-view.ts';
export { exportBlob, sidesOf } from './exports.ts';
export { fileViews } from './file-view.ts';
export { provisionalOf } from './provisional.ts';
