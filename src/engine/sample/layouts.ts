// Prices a trip and writes its line, in each of the file layouts that the sample imitates.
import { ascii, type Chunk, seventeenDigits, spellings } from './chunk.ts';
import type { Fleet } from './fleet.ts';
import { WeightedChoice } from './random.ts';

export type TripWriter = { header: string; write(out: Chunk, trip: Fleet): void };

const TLC_COLUMNS =
  'VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,trip_distance,pickup_longitude,' +
  'pickup_latitude,RateCodeID,store_and_fwd_flag,dropoff_longitude,dropoff_latitude,payment_type,fare_amount,' +
  'extra,mta_tax,tip_amount,tolls_amount,improvement_surcharge,total_amount';

/** Writes seconds from the start of a year as `2009-01-24 16:18:23`. */
function clock(year: number): (out: Chunk, seconds: number) => void {
  const hours = spellings((hour) => new Date(Date.UTC(year, 0, 1, hour)).toISOString().slice(0, 14).replace('T', ' '));
  const colon = ascii(':');
  return (out, seconds) => {
    const minutes = Math.floor(seconds / 60);
    out.text(hours(Math.floor(minutes / 60)));
    out.digits(minutes % 60, 2).text(colon);
    out.digits(seconds % 60, 2);
  };
}

// Amounts are in cents.
const fareOf = (trip: Fleet, step: number) => 250 + step * Math.ceil(trip.miles * 5);
const tipOf = (trip: Fleet, fare: number) => 50 * Math.round((fare * (0.1 + 0.15 * trip.random())) / 50);
const tollOf = (trip: Fleet, toll: number) => (trip.miles > 8 && trip.random() < 0.6 ? toll : 0);
/** Charged from 8 at night to 6 in the morning. */
const surchargeOf = (trip: Fleet) => ((trip.start / 3600 + 4) % 24 < 10 ? 50 : 0);
const sixDecimals = (degrees: number) => Math.round(degrees * 1e6) / 1e6;

export function courseWriter(): TripWriter {
  const time = clock(2009);
  const hundredths = spellings((value) => `${seventeenDigits(value / 100)};`);
  const total = spellings((value) => `${seventeenDigits(value / 100)}\n`);
  const [semicolon, comma, open, between, close] = [';', ',', '(', ');;;(', ');'].map(ascii);
  const vendors = ['VTS;', 'CMT;', 'DDS;'].map(ascii);
  const vendorChoice = new WeightedChoice([49, 45, 6]);
  const cash = ['CASH;', 'Cash;', 'CASH;'].map(ascii);
  const card = ['Credit;', 'Credit;', 'CREDIT;'].map(ascii);
  return {
    header: '',
    write(out, trip) {
      const vendor = vendorChoice.pick(trip.random());
      // VTS's meters record whole minutes and hundredths of a mile; the others', seconds and tenths.
      const isVts = vendor === 0;
      const byCard = trip.random() < 0.21;
      const fare = fareOf(trip, 40);
      const surcharge = vendor === 1 ? 0 : surchargeOf(trip);
      const tip = byCard ? tipOf(trip, fare) : 0;
      const toll = tollOf(trip, 415);

      time(out.text(vendors[vendor]), isVts ? trip.start - (trip.start % 60) : trip.start);
      time(out.text(semicolon), isVts ? trip.end - (trip.end % 60) : trip.end);
      out.text(semicolon).digits(trip.passengers, 1).text(semicolon);
      out.text(hundredths(isVts ? Math.round(trip.miles * 100) : 10 * Math.round(trip.miles * 10)));
      out.text(open).coordinate(sixDecimals(trip.fromLon)).text(comma).coordinate(sixDecimals(trip.fromLat));
      out.text(between).coordinate(sixDecimals(trip.toLon)).text(comma).coordinate(sixDecimals(trip.toLat));
      out.text(close).text(byCard ? card[vendor] : cash[vendor]);
      out.text(hundredths(fare)).text(hundredths(surcharge)).text(semicolon);
      out.text(hundredths(tip)).text(hundredths(toll));
      out.text(total(fare + surcharge + tip + toll));
    },
  };
}

/** `quote` goes around every field. */
export function tlcWriter(quote: '' | '"'): TripWriter {
  const gap = `${quote},${quote}`;
  const time = clock(2015);
  const dollars = spellings((cents) => `${gap}${cents / 100}`);
  const miles = spellings((hundredths) => `${gap}${(hundredths / 100).toFixed(2).replace(/^0/, '')}${gap}`);
  const [open, next, flags, close] = [quote, gap, `${gap}1${gap}N${gap}`, `${quote}\n`].map(ascii);
  const [tax, improvement] = [50, 30];
  return {
    header: `${quote}${TLC_COLUMNS.replaceAll(',', gap)}${quote}\n`,
    write(out, trip) {
      const vendor = trip.random() < 0.48 ? 1 : 2;
      const byCard = trip.random() < 0.62;
      const fare = fareOf(trip, 50);
      const extra = surchargeOf(trip);
      const tip = byCard ? tipOf(trip, fare) : 0;
      const toll = tollOf(trip, 533);

      time(out.text(open).digits(vendor, 1).text(next), trip.start);
      time(out.text(next), trip.end);
      out.text(next).digits(trip.passengers, 1);
      out.text(miles(vendor === 2 ? Math.round(trip.miles * 100) : 10 * Math.round(trip.miles * 10)));
      out.coordinate(Math.fround(trip.fromLon)).text(next).coordinate(Math.fround(trip.fromLat)).text(flags);
      out.coordinate(Math.fround(trip.toLon)).text(next).coordinate(Math.fround(trip.toLat)).text(next);
      out.digits(byCard ? 1 : 2, 1);
      out.text(dollars(fare)).text(dollars(extra)).text(dollars(tax));
      out.text(dollars(tip)).text(dollars(toll)).text(dollars(improvement));
      out.text(dollars(fare + extra + tax + tip + toll + improvement)).text(close);
    },
  };
}
