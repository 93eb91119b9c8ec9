// Settings and view as the part of an address after #, which browsers send to no server. docs/formats.md has the format.

import {
  type Options,
  optionsIn,
  pickOptions,
  SETTING_GROUPS,
  type Settings,
} from '../../engine/base/options/table.ts';
import { parseNumbers } from '../../engine/base/options/values.ts';
import { checkOptions, parseOption } from '../../engine/grid/check-options.ts';
import type { LinkedFiles } from '../../project/linked.ts';
import { applyFileField, fieldsOfFiles, oneOf } from './link-files.ts';

/** What each version means by saying nothing. A link keeps its version, and so its results. */
export const VERSIONS = {
  1: { defaults: { fallback: 'auto' }, view: 'cells' },
  2: { defaults: { fallback: 'robust' }, view: 'spots' },
  3: { defaults: { fallback: 'robust', prefersIncidents: true }, view: 'spots' },
} as const;
const NEWEST = 3;

export interface Camera {
  lon: number;
  lat: number;
  zoom: number;
  bearing: number;
  pitch: number;
}

export interface Link {
  version: keyof typeof VERSIONS;
  settings: Settings;
  linkedFiles: LinkedFiles[];
  view: string;
  /** Counted from 0. Null until there is one to show. */
  step: number | null;
  camera: Camera | null;
  perArea: boolean;
  followsTime: boolean;
  showsPoints: boolean;
  isOffline: boolean;
  /** Null follows the system. */
  theme: 'light' | 'dark' | null;
}

export const DEFAULT_LINK: Link = {
  version: NEWEST,
  settings: {},
  linkedFiles: [],
  view: VERSIONS[NEWEST].view,
  step: null,
  camera: null,
  perArea: false,
  followsTime: false,
  showsPoints: false,
  isOffline: false,
  theme: null,
};

const VIEW_SWITCHES = {
  density: 'perArea',
  follow: 'followsTime',
  points: 'showsPoints',
  offline: 'isOffline',
} as const;

const isList = (name: string) => optionsIn(SETTING_GROUPS).some(([key, { type }]) => key === name && type.isList);

/** Empty when everything is at its default. */
export function writeLink(link: Link): string {
  const { version, settings, view, step, camera, theme } = link;
  const round = (value: number, digits: number) => Number(value.toFixed(digits));
  const fields: [string, unknown][] = [
    ...Object.entries(pickOptions(settings, SETTING_GROUPS)).flatMap(([key, value]) =>
      (isList(key) ? [value].flat() : [value]).map((one): [string, unknown] => [key, one]),
    ),
    ['view', view === VERSIONS[version].view ? null : view],
    ['at', step === null ? null : step + 1],
    [
      'map',
      camera && [
        round(camera.lon, 5),
        round(camera.lat, 5),
        round(camera.zoom, 2),
        round(camera.bearing, 0),
        round(camera.pitch, 0),
      ],
    ],
    ...Object.entries(VIEW_SWITCHES).map(([name, key]): [string, unknown] => [name, link[key] || null]),
    ['theme', theme],
    ...link.linkedFiles.flatMap(fieldsOfFiles),
  ];
  const pairs = fields.flatMap(([name, value]) =>
    value === null || value === undefined
      ? []
      : `${name}=${encodeURIComponent(String(value === true ? 1 : value)).replaceAll('%2C', ',')}`,
  );
  return pairs.length > 0 || version !== NEWEST ? [`#v=${version}`, ...pairs].join('&') : '';
}

function parseCamera(text: string): Camera {
  const [lon, lat, zoom, bearing, pitch] = parseNumbers(text, 5, 'a camera');
  const isSound = Math.abs(lon) <= 540 && Math.abs(lat) <= 90 && zoom >= -2 && zoom <= 24 && Math.abs(bearing) <= 360;
  if (!isSound || pitch < 0 || pitch > 85) throw new RangeError(text);
  return { lon, lat, zoom, bearing, pitch };
}

function applyField(link: Link, name: string, text: string, views: string[] | null): void {
  const isOn = () => oneOf(text, ['0', '1']) === '1';
  const [setting] = optionsIn(SETTING_GROUPS).find(([key]) => key === name) ?? [];
  const listed = setting && isList(setting) && (link.settings as Options)[setting];
  if (applyFileField(link.linkedFiles, name, text)) return;
  if (setting && Array.isArray(listed)) Object.assign(link.settings, { [setting]: [...listed, text] });
  else if (setting) Object.assign(link.settings, parseOption(setting, text));
  else if (name === 'view') link.view = views ? oneOf(text, views) : text;
  else if (name === 'at' && /^[1-9]\d{0,8}$/.test(text)) link.step = Number(text) - 1;
  else if (name === 'map') link.camera = parseCamera(text);
  else if (name === 'theme') link.theme = oneOf(text, ['light', 'dark'] as const);
  else if (Object.hasOwn(VIEW_SWITCHES, name)) link[VIEW_SWITCHES[name as keyof typeof VIEW_SWITCHES]] = isOn();
  else throw new RangeError(name);
}

/** Until the views are known, any name passes for one. */
export function readLink(hash: string, views: string[] | null): { link: Link; problem: string | null } {
  const fields = new URLSearchParams(hash.replace(/^#/, ''));
  if (fields.size === 0) return { link: DEFAULT_LINK, problem: null };
  // Even a damaged link must not put a page online that was meant to stay offline.
  const fallback = { ...DEFAULT_LINK, isOffline: fields.get('offline') === '1' };
  if (Number(fields.get('v')) > NEWEST)
    return {
      link: fallback,
      problem: 'This link was made by a newer version of Hotspot Explorer, so the default settings are in use.',
    };
  try {
    const version = Number(oneOf(fields.get('v') ?? '', Object.keys(VERSIONS))) as Link['version'];
    const link: Link = { ...DEFAULT_LINK, version, view: VERSIONS[version].view, settings: {}, linkedFiles: [] };
    for (const [name, text] of fields) if (name !== 'v') applyField(link, name, text, views);
    checkOptions(link.settings);
    return { link, problem: null };
  } catch {
    return {
      link: fallback,
      problem: 'This link is damaged, so the default settings are in use. Check that it was copied whole.',
    };
  }
}
