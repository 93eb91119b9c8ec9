// What a session needs only once it has taken files. It is fetched behind the welcome screen.
export { leftOutExamples } from '../engine/analyses/cells/left-out-examples.ts';
export { ANALYSES } from '../engine/analyses/index.ts';
export { sampleFold } from '../engine/analyses/queries/sample-fold.ts';
export { commandFor } from '../project/command.ts';
export { arrange } from '../project/data-sets/arrange.ts';
export { OpenProject } from '../project/open-project.ts';
export { CHECK } from '../project/other-commands.ts';
export { rowsBehind, ShownRows } from './behind.ts';
export { facetOf, weekOf } from './choice-view.ts';
export { dailyOf } from './days-view.ts';
export { countMatches, exportBlob } from './exports.ts';
export { fileViews } from './file-view.ts';
export { Overview } from './overview.ts';
export { provisionalOf } from './provisional.ts';
