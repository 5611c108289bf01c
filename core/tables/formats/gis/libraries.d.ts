declare module 'sql.js/dist/sql-wasm-inline.js' {
  export interface Statement {
    step(): boolean;
    get(values: null, options: { useBigInt: boolean }): unknown[];
  }
  export interface Database {
    prepare(sql: string, values?: unknown[]): Statement;
    close(): void;
  }
  export default function start(): Promise<{ Database: new (bytes: Uint8Array) => Database }>;
}
