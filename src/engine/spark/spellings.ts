// The spellings that the job reads exactly as we do, and the rarer ones that we read and it cannot.
// The patterns mean the same in JavaScript, which checks the sample, and in Java, which checks every row.

const DIGITS = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const ZONE = String.raw` ?(?:Z|UTC|[+-](?:0\d|1[0-3])(?::?[0-5]\d)?)`;
const HALF = ' ?[AaPp][Mm]';
const CLOCK = String.raw`(?:[T ]\d\d?:\d\d?(?:${HALF}|:\d\d?(?:\.\d+)?(?:${HALF}|${ZONE})?)?)?`;

export const INVISIBLE = String.raw`[\u00ad\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f]`;
/** Matches the characters that `bareValue` removes or converts. */
export const PASTED = String.raw`${INVISIBLE}|[\ufeff\uff01-\uff5e\u0660-\u0669\u06f0-\u06f9]|^(?:'|=").*\d`;

export interface Spelling {
  usual: string;
  /** A value that matches neither `usual` nor `rare` is unreadable for the local engine too. */
  rare: string;
}

export const NUMBER: Spelling = {
  usual: `^${DIGITS.replaceAll('\\.', '[.,]')}$`,
  rare: String.raw`\d\s*[°º˚]|\d[^A-Z\d]*[NSEW]$|^[NSEW] ?\d+\D|\u2212|\u00a0|${PASTED}`,
};

export const PAIR: Spelling = {
  usual: String.raw`^(?:POINT ?\((?![^,]*,)|\()(${DIGITS})(?:, ?| )(${DIGITS})\)$`,
  rare: String.raw`\d\D*[,;&/\sNSEW]\D*\d|\.\d+[+-]\d|[\dA-Fa-f]{42}|${PASTED}`,
};

export const YEAR_FIRST = String.raw`^\d{4}(?:(?:-\d\d?-|/\d\d?/)\d\d?${CLOCK}|-\d\d?)$`;
export const YEAR_LAST = String.raw`^\d\d?(?:-\d\d?-|/\d\d?/|\.\d\d?\.)\d\d(?:\d\d)?${CLOCK}$`;
export const EPOCH = String.raw`^[1-9](?:\d{8,10}|\d{12})$`;
export const EPOCH_MILLISECONDS = String.raw`^[1-9]\d{12}$`;
export const RARE_TIME = String.raw`\d[-/.]\d|\d{5}|[A-Za-z]{3}.*\d\d|\d\d.*[A-Za-z]{3}|\d\. \d|\d.*[^ -~]|[^ -~].*\d|${PASTED}`;

export function isRare({ usual, rare }: Spelling, cell: string): boolean {
  return !new RegExp(usual).test(cell) && new RegExp(rare).test(cell);
}
