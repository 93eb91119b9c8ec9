import type { ZoneOptions } from '../../base/options/table.ts';
import type { ZoneSet } from '../../base/shapes/zone.ts';
import type { Batch } from '../../events/batch.ts';
import type { Role } from '../detect/role.ts';
import type { FileRef, OpenFile } from '../files/bytes.ts';
import type { Input } from '../files/input.ts';
import type { Table } from '../read/layout.ts';
import type { Part, PartReport } from '../read/part.ts';
import type { PointWriter, WriterOptions } from '../read/point-writer.ts';

/** One of several tables in a file: a workbook's sheet, or a layer. */
export interface Sheet {
  name: string;
  rows?: number;
  /** A sheet is CSV, so that it takes the same way as any other table. A layer is read by its format. */
  csv?: Blob;
  /** What a layer can serve as, if anything. */
  holds?: 'points' | 'zones' | 'either';
}

/** What a file or an archive's member turned out to be, by its bytes. */
export interface Content {
  /** Its name in the list of formats, or null for delimited text. */
  format: string | null;
  input: Input;
  sheets?: Sheet[];
}

/** A first look: enough to tell a file's role, to detect its layout and to preview it. */
export interface Head extends Content {
  role: Role | 'counts';
  table?: Table;
  /** How its layer was chosen, if not by the user. */
  notes?: string[];
}

/** How to look at a file. */
export interface Look {
  sheet?: string;
  /** What it was given as, which may leave only one layer to choose. */
  role?: Head['role'];
  isThorough?: boolean;
  /** Of delimited text, or of a shapefile that states none. */
  encoding?: string;
}

/** What is left of reading a group of rows. */
export interface Written extends Pick<PartReport, 'findings'> {
  writer: PointWriter;
}

/** A format has either `head` or `sheets`, and whichever of `batches` and `zones` it can give. */
export interface Format {
  /** `isThorough` looks through the whole file for columns, where rows need not all have the same. */
  head?(open: OpenFile, content: Content, isThorough?: boolean): Promise<Pick<Head, 'role' | 'input' | 'table'>>;
  sheets?(open: OpenFile, file: FileRef): Promise<Sheet[]>;
  /** `head`, `batches` and `zones` then find the chosen one in `input.sheet`. */
  layers?(open: OpenFile, input: Input): Promise<Sheet[] | undefined>;
  /** The events of one group of rows. */
  batches?(open: OpenFile, part: Part, options: Omit<WriterOptions, 'currentRow'>): AsyncGenerator<Batch, Written>;
  zones?(open: OpenFile, head: Head, options: ZoneOptions): Promise<ZoneSet>;
}
