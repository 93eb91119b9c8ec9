// A synthetic town whose events have a kind and a cost. Thefts gather in Mill Lane, and fights in Quay Street by night.
import { townCsv } from '../bench/town.ts';
import { csvOf } from '../test/support/engine.ts';

/** What a shell would run, if it were not quoted. */
export const ODD_KIND = "it's $(echo odd); `echo kind` <i>";

const KINDS = ['Theft', 'Fight', 'Fraud', 'Theft', ODD_KIND];
const CLUSTERS = [
  { name: 'Mill Lane', events: 900, at: [0.25, 0.3] },
  { name: 'Quay Street', events: 700, at: [0.7, 0.7] },
];

export const INCIDENTS = townCsv({ seed: 7, noise: 12_000, clusters: CLUSTERS })
  .trim()
  .split('\n')
  .slice(1)
  .map((line, at) => {
    const [lon, lat, stamp, street] = line.split(',');
    const time = street === 'Quay Street' ? stamp.replace(/T\d\d/, `T${['22', '23', '00'][at % 3]}`) : stamp;
    const kind = { 'Mill Lane': 'Theft', 'Quay Street': 'Fight' }[street] ?? KINDS[at % KINDS.length];
    const date = new Date(`${time}Z`);
    return { lon, lat, time, street, kind, cost: (at * 37) % 199, hour: date.getUTCHours(), day: date.getUTCDay() };
  });

export const incidentsCsv = (columns = ['lon', 'lat', 'time', 'street', 'kind', 'cost']) =>
  csvOf(
    columns.join(),
    INCIDENTS.map((one) => columns.map((name) => one[name])),
  );

export const TOWN = { 'town.csv': incidentsCsv() };

/** As the page writes it. */
export const countOf = (holds) => INCIDENTS.filter(holds).length.toLocaleString('en-US');
