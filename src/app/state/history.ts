// What Back and Forward step through: the settings and the view. The camera, the slider and the theme stay as they are.
import { type LinkedFiles, missingFrom } from '../../project/linked.ts';
import { overtake } from './analysis.ts';
import { NOTHING_CHOSEN } from './belongings.ts';
import { DEFAULT_LINK, type Link, writeLink } from './link.ts';
import { showView } from './navigate.ts';
import { report, session } from './session.ts';
import { get, set } from './store.ts';

/** The same for two links that ask the same thing, of whatever files. Empty if they ask nothing but the defaults. */
export const questionOf = ({ version, settings, view }: Link) =>
  writeLink({ ...DEFAULT_LINK, version, settings, view });

const shownIn = (groups: LinkedFiles[]) => groups.filter(({ feeds }) => feeds.includes('cells'));

/** Returns to an earlier or later step, with the files that are loaded now. */
export function stepTo(link: Link): void {
  const state = get();
  const [then, now] = [shownIn(link.linkedFiles), shownIn(state.linkedFiles)];
  const isOtherData = then.length > 0 && !then.some(({ layout }) => now.some((group) => group.layout === layout));
  const isGone = isOtherData && missingFrom(state.files, then).length > 0;
  const hasOtherSettings = questionOf({ ...link, view: state.view }) !== questionOf(state);
  // Settings name columns, so they return only together with a data set that has them.
  if (!isGone && (isOtherData || hasOtherSettings)) {
    if (isOtherData) session.expect(then).catch(report);
    set({ ...(isOtherData && NOTHING_CHOSEN), version: link.version, settings: link.settings, errors: [] });
    overtake();
  }
  if (link.view !== state.view) showView(link.view);
}
