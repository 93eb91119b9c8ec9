// The little that we use of the peers, so that the type check needs no install of them.
declare module '@duckdb/node-api' {
  export const DuckDBConnection: {
    create(): Promise<{ runAndReadAll(sql: string): Promise<{ getRows(): unknown[][] }> }>;
  };
}

declare module '@duckdb/duckdb-wasm' {
  export const DuckDBDataProtocol: { BROWSER_FILEREADER: number };
  export class VoidLogger {}
  export class AsyncDuckDB {
    constructor(logger: VoidLogger, worker: Worker);
    instantiate(module: string): Promise<void>;
    registerFileHandle(name: string, file: File, protocol: number, directIo: boolean): Promise<void>;
    connect(): Promise<{ query(sql: string): Promise<{ toArray(): { toArray(): unknown[] }[] }> }>;
  }
}
