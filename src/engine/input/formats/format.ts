// The interface that every file format implements.
import type { ZoneOptions } from '../../base/options/table.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import type { Batch } from '../../events/batch.ts';
import type { Role } from '../detect/role.ts';
import type { FileRef, OpenFile } from '../files/bytes.ts';
import type { Input } from '../files/input.ts';
import type { Kin } from '../kin.ts';
import type { Table } from '../read/layout.ts';
import type { Part, PartReport } from '../read/part.ts';
import type { PointWriter, WriterOptions } from '../read/point-writer.ts';
import type { RawFeature } from '../zones/features.ts';

/** One of several tables in a file: a workbook's sheet, or a layer. */
export interface Sheet {
  name: string;
  rows?: number;
  /** A sheet is converted to CSV and read like any text. A layer has no `csv`, and is read by its format. */
  csv?: Blob;
  holds?: 'points' | 'zones' | 'either';
  /** Why it cannot be read. */
  problem?: unknown;
}

/** What a file or an archive's member turned out to be, by its bytes. */
export interface Content {
  /** The format's key in `FORMATS`, or null for delimited text. */
  format: string | null;
  input: Input;
  sheets?: Sheet[];
}

/** A first look: enough to tell a file's role, to detect its layout and to preview it. */
export interface Head extends Content {
  role: Role | 'counts';
  table?: Table;
  /** Notes on how the layer was chosen, if the user did not choose it. */
  notes?: string[];
  /** The files that came with it and have the same columns. */
  kin?: Kin;
  /** The table has only enough rows to check it against its kin, and too few for detection. */
  isGlimpse?: boolean;
}

/** Options for reading the head of a file. */
export interface Look {
  sheet?: string;
  /** The role that the user gave the file, which may leave only one layer to choose. */
  role?: Head['role'];
  isThorough?: boolean;
  /** The encoding of delimited text, or of a shapefile that states none. */
  encoding?: string;
}

/** What `batches` returns after it has read a group of rows. */
export interface Written extends Pick<PartReport, 'findings'> {
  writer: PointWriter;
}

/** A format has either `head` or `sheets`, and whichever of `batches` and `zones` it can give. */
export interface Format {
  /** `isThorough` looks through the whole file for columns, where rows need not all have the same. */
  head?(open: OpenFile, content: Content, isThorough?: boolean): Promise<Pick<Head, 'role' | 'input' | 'table'>>;
  sheets?(open: OpenFile, file: FileRef): Promise<Sheet[]>;
  /** Lists the layers. `head`, `batches` and `zones` are then given the chosen one in `input.sheet`. */
  layers?(open: OpenFile, input: Input): Promise<Sheet[] | undefined>;
  batches?(open: OpenFile, part: Part, options: Omit<WriterOptions, 'currentRow'>): AsyncGenerator<Batch, Written>;
  zones?(open: OpenFile, head: Head, options: ZoneOptions): Promise<ZoneSet>;
  /** Every feature as it is in the file, and the coordinate system that the file declares. */
  features?(open: OpenFile, head: Head): Promise<{ features: RawFeature[]; crs?: string }>;
}
