import type { Role } from '../detect/role.ts';
import type { FileRef, OpenFile } from '../files/bytes.ts';
import type { Input } from '../files/input.ts';
import type { ZoneOptions } from '../options/table.ts';
import type { Batch } from '../read/batch.ts';
import type { Table } from '../read/layout.ts';
import type { Part } from '../read/part.ts';
import type { PointWriter, WriterOptions } from '../read/point-writer.ts';
import type { ZoneSet } from '../zones/zone.ts';

/** One of several tables in a file, as CSV, so that it takes the same way as any other table. */
export interface Sheet {
  name: string;
  rows: number;
  csv: Blob;
}

/** What a file or an archive's member turned out to be, by its bytes. */
export interface Content {
  /** Its name in the list of formats, or null for delimited text. */
  format: string | null;
  input: Input;
  /** Files of the same name that belong to it, as a .dbf does to a .shp. */
  companions: Input[];
  sheets?: Sheet[];
}

/** A first look: enough to tell a file's role, to detect its layout and to preview it. */
export interface Head extends Content {
  role: Role | 'counts';
  table?: Table;
}

/** A format has either `head` or `sheets`, and whichever of `batches` and `zones` it can give. */
export interface Format {
  head?(open: OpenFile, content: Content): Promise<Pick<Head, 'role' | 'input' | 'table'>>;
  sheets?(open: OpenFile, file: FileRef): Promise<Sheet[]>;
  /** The events of one group of rows. It returns the writer that it made them with. */
  batches?(open: OpenFile, part: Part, options: Omit<WriterOptions, 'currentRow'>): AsyncGenerator<Batch, PointWriter>;
  zones?(open: OpenFile, head: Head, options: ZoneOptions): Promise<ZoneSet>;
}
