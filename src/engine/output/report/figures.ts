// The report's maps as figures: an overview with its key and legend, and close-ups of the leading findings.
import { excerpt, formatCount } from '../../base/words.ts';
import { capitalised } from '../draw/wording.ts';
import { placeBadges } from './badges.ts';
import { closeUpFrames, LEADING, overviewFrame } from './framing.ts';
import { mapOf } from './map.ts';
import { type Frame, WIDTH } from './map-frame.ts';
import type { MapPlan, Pin, Scenery } from './map-plan.ts';
import { html, type Markup } from './markup.ts';
import { type Streets, streetsUnder } from './streets.ts';
import { linesOf } from './text-width.ts';

/** The map's width where it has a key beside it, and the measures of that key in print. */
const KEYED_WIDTH = 480;
const KEY = { width: 185, size: 10.5, line: 13.2, gap: 7, caption: 20 };
const HEIGHTS = { least: 300, inSection: 400 };
const LONGEST_NAME = 70;
const GUEST_COLOUR = '#1b5fa8';

interface Sheet {
  plan: MapPlan;
  /** The first finding of each other section. Only the opening map has any. */
  guests: Pin[];
  overview: Frame;
  closeUps: ReturnType<typeof closeUpFrames>;
}

type Surroundings = Scenery & { streets: Streets };

const entryOf = ({ badge, name, guestAs }: Pin) =>
  html`<span class="${guestAs ? 'badge guest' : 'badge'}">${badge}</span> <span>${guestAs && html`<small>${guestAs}</small> `}<bdi>${excerpt(name, LONGEST_NAME)}</bdi></span>`;

/** Names the guests, and as many of the pins as fit beside the map. */
function keyOf({ plan, guests, overview }: Sheet): Markup {
  const heightOf = ({ name, guestAs }: Pin) =>
    KEY.gap + KEY.line * (linesOf(excerpt(name, LONGEST_NAME), KEY.size, KEY.width) + (guestAs ? 1 : 0));
  let left = guests.reduce((room, guest) => room - heightOf(guest), 0.95 * overview.height - KEY.caption);
  const named = plan.pins.slice(0, Math.min(LEADING, plan.listed)).filter((pin, at) => {
    left -= heightOf(pin);
    return at === 0 || left >= 0;
  });
  const caption =
    named.length < plan.pins.length ? `The first ${named.length} of the ${plan.noun}` : capitalised(plan.noun);
  return html`<ul class="key">${named.length > 0 && html`<li class="caption">${caption}</li>`}${[...named, ...guests].map((pin) => html`<li>${entryOf(pin)}</li>`)}</ul>`;
}

async function overviewOf(sheet: Sheet, surroundings: Surroundings): Promise<Markup> {
  const { plan, guests, overview: frame } = sheet;
  const picture = surroundings.streets.pictures.get(frame) ?? null;
  const layers = {
    picture,
    ground: await plan.ground(frame),
    findings: html`<g fill-opacity=".85">${plan.shapes(frame)}</g>`,
    badges: placeBadges(
      frame,
      [...plan.pins.slice(0, 1), ...guests, ...plan.pins.slice(1, plan.listed)],
      plan.pins.slice(plan.listed),
    ),
  };
  const { svg, hasTowns } = await mapOf(frame, `Map of the ${plan.noun}`, layers, surroundings);
  const beyond = plan.pins.filter(({ centre }) => !frame.shows(...centre)).length;
  const remarks = [
    beyond > 0 && `Beyond this map: ${formatCount(beyond)} of the ${formatCount(plan.pins.length)} ${plan.noun}.`,
    hasTowns && 'Place names: GeoNames',
    picture && surroundings.streets.credit,
  ];
  return html`<figure class="overview">${frame.width === WIDTH ? svg : html`<div class="keyed">${svg}${keyOf(sheet)}</div>`}
<figcaption class="legend">${plan.legend}
${remarks.map((text) => text && html`<span>${text}</span> `)}</figcaption>
</figure>`;
}

async function closeUpsOf({ plan, closeUps }: Sheet, surroundings: Surroundings): Promise<Markup | null> {
  if (closeUps.length === 0) return null;
  const { pictures, credit } = surroundings.streets;
  const dots = await Promise.all(closeUps.map(({ frame }) => plan.events(frame)));
  const figures = closeUps.map(async ({ pin, frame }, at) => {
    const layers = {
      picture: pictures.get(frame) ?? null,
      ground: dots[at] ? null : await plan.ground(frame),
      findings: html`<g fill-opacity=".4">${plan.shapes(frame)}</g>${dots[at]}`,
      badges: placeBadges(frame, [pin], plan.pins, Infinity),
    };
    const { svg } = await mapOf(frame, `Close-up of ${excerpt(pin.name, LONGEST_NAME)}`, layers, surroundings);
    return html`<figure>${svg}<figcaption>${entryOf(pin)}</figcaption></figure>`;
  });
  const remarks = [
    dots.some(Boolean) &&
      'Close-ups. A dot stands for the events in a small square, and is larger where there are more. ',
    closeUps.some(({ frame }) => pictures.has(frame)) && credit,
  ];
  return html`<div class="close-ups"><div>${await Promise.all(figures)}</div><p class="quiet">${remarks}</p></div>`;
}

function guestsOf(plans: MapPlan[]): Pin[] {
  return plans
    .filter(({ notable }) => notable > 0)
    .map(({ pins, firstIs }, at) => ({ ...pins[0], badge: 'ABC'[at], colour: GUEST_COLOUR, guestAs: firstIs }));
}

/**
 * `opening` is the first page's map, at most `room` pixels high. It is that of the first section with something to
 * show. `figures` are the other maps of each section.
 */
export async function drawMaps(plans: (MapPlan | null)[], room: number, scenery: Scenery) {
  const given = plans.filter((plan) => plan !== null);
  const first = given.find(({ notable }) => notable > 0) ?? given.at(0);
  const sheets = given.map((plan): Sheet => {
    const guests = plan === first ? guestsOf(given.filter((other) => other !== plan)) : [];
    const most = plan === first ? room : HEIGHTS.inSection;
    const width = plan.pins.length > 0 ? KEYED_WIDTH : WIDTH;
    const overview = overviewFrame(plan, guests, { width, heights: [Math.min(HEIGHTS.least, most), most] });
    return { plan, guests, overview, closeUps: closeUpFrames(plan, overview) };
  });
  const frames = sheets
    .toSorted((a, b) => Number(b.plan === first) - Number(a.plan === first))
    .flatMap(({ overview, closeUps }) => [overview, ...closeUps.map(({ frame }) => frame)]);
  const surroundings = { ...scenery, streets: await streetsUnder(frames, scenery.paintStreets) };
  // All are drawn at once, so that they share one pass over the events.
  const drawn = await Promise.all(
    sheets.map((sheet) => Promise.all([overviewOf(sheet, surroundings), closeUpsOf(sheet, surroundings)])),
  );
  const drawnFor = (plan?: MapPlan | null) => (plan ? drawn[given.indexOf(plan)] : []);
  return {
    opening: drawnFor(first).at(0),
    figures: plans.map((plan) => html`${drawnFor(plan).slice(plan === first ? 1 : 0)}`),
  };
}
