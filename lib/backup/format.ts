/**
 * A backup is one gzip stream: the line "usher-backup 1", then records. A record is the line
 * "KIND LENGTH" and that many bytes. The last one holds the SHA-256 of everything before it.
 */
export const SIGNATURE = "usher-backup";
export const FORMAT_VERSION = 1;

/** `rows` holds whole lines of COPY text for the latest `table`; `sha256` holds hex; the others hold JSON. */
export const RECORD_KINDS = ["header", "table", "rows", "sequences", "jobs", "sha256"] as const;

export interface BackupRecord {
  kind: typeof RECORD_KINDS[number];
  bytes: Uint8Array;
}

export interface Header {
  takenAt: string;
  /** Names only: a restore runs its own copies, and never SQL from the file. */
  migrations: string[];
  /** Those that the jobs belong to. */
  queues: string[];
}

export interface Table {
  name: string;
  columns: string[];
}

export interface Sequence {
  name: string;
  lastValue: string;
}

/** A file that cannot be restored. The message says why, and what to do. */
export class BadBackup extends Error {}

export const NEWLINE = 0x0a;

export function jsonRecord(kind: BackupRecord["kind"], value: unknown): BackupRecord {
  return { kind, bytes: new TextEncoder().encode(`${JSON.stringify(value)}\n`) };
}

export function jsonOf<T>({ bytes }: BackupRecord): T {
  return JSON.parse(new TextDecoder().decode(bytes));
}
