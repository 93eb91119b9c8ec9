import { sourceNotes } from '../../output/notes.ts';
import { requireEvents } from '../../sources/source.ts';
import { firstLines, type Inputs, lineAt } from '../analysis.ts';
import type { Behind } from '../regions/behind.ts';
import { cautionsOf } from './cautions.ts';
import { findSites, regionsOf, type Sites } from './sites.ts';
import { checkSentence, describeSite, fadingNote, sitesHeadline } from './words.ts';
import { siteFields } from './write.ts';

export { refuseTwoScores as refuse } from './request.ts';
export { write } from './write.ts';

export async function run(inputs: Inputs): Promise<Sites> {
  inputs.keepEvents();
  const events = requireEvents(inputs.source('cells'));
  const found = await findSites(events, inputs.options, inputs.zones());
  found.cautions = await cautionsOf(events, found, inputs.options);
  const headline = { text: sitesHeadline(found), isAside: found.sites.length > 0 };
  inputs.note(
    ...sourceNotes(events),
    ...found.cautions,
    headline,
    ...[checkSentence(found) ?? [], fadingNote(found) ?? []].flat(),
  );
  return found;
}

export const scriptNotes = (found: Sites) =>
  firstLines(
    found.sites.map((site) =>
      site.group === null ? site : { ...site, name: `${site.name} (${found.by} ${site.group})` },
    ),
    (site) => describeSite(found, site),
  );

export const fields = (found: Sites) => ({
  sites: found.sites.map((site) => ({
    ...siteFields(site),
    terms: site.terms,
    group: site.group,
    sentence: `${site.name}: ${describeSite(found, site)}`,
  })),
  check: checkSentence(found),
});

/** Where sites are ranked within a column, ranks repeat, so `rank` is the line's position in the whole list. */
export const behind = (found: Sites, rank: number, inputs: Inputs): Behind => ({
  events: requireEvents(inputs.source('cells')),
  regions: regionsOf([lineAt(found.sites, rank, 'site')], found),
});
