import { statfs } from "node:fs/promises";
import type { Config } from "./config.ts";
import type { Database } from "./database.ts";
import { isDiskFull } from "./database_errors.ts";
import type { Log } from "./log.ts";

export interface Space {
  freeBytes: number;
  totalBytes: number;
}

/** PostgreSQL stops when it cannot make the next file of its log, which is this large. */
export const FULL_BELOW_BYTES = 16 * 2 ** 20;

/** Null if the folder is not there, or may not be looked at. */
export async function spaceAt(folder: string): Promise<Space | null> {
  const disk = await statfs(folder).catch(() => null);
  if (!disk?.blocks) return null;
  const outOfFiles = disk.files > 0 && disk.ffree === 0;
  return { freeBytes: outOfFiles ? 0 : disk.bavail * disk.bsize, totalBytes: disk.blocks * disk.bsize };
}

async function isDataDirFull({ DATABASE_URL, DATA_DIR }: Config): Promise<boolean> {
  return !DATABASE_URL && ((await spaceAt(DATA_DIR))?.freeBytes ?? Infinity) < FULL_BELOW_BYTES;
}

function adviceOnFullDisk({ DATABASE_URL, DATA_DIR }: Config): string {
  return DATABASE_URL
    ? "The disk of the database server at DATABASE_URL is full. Free some space there, or enlarge it."
    : `The disk that holds ${DATA_DIR} is full. Free some space on it, or enlarge it. ` +
      "Delete nothing in the folder postgres, which is the database.";
}

/** For a start that failed. Whatever PostgreSQL said, a full disk is what to mend first. */
export async function blameFullDisk(error: unknown, config: Config): Promise<unknown> {
  const isFull = isDiskFull(error) || await isDataDirFull(config);
  return isFull ? new Error(adviceOnFullDisk(config), { cause: error }) : error;
}

/** Whether the database has room to write. An outside one's disk cannot be seen, so its refusals tell. */
export class Disk {
  #refusing = false;
  #refusedLately = false;
  #wasFull = false;

  constructor(private readonly config: Config, private readonly db: Database, private readonly log: Log) {}

  noteRefusal(): void {
    this.#refusing = this.#refusedLately = true;
  }

  async isFull(): Promise<boolean> {
    return this.#refusing || await isDataDirFull(this.config);
  }

  /** A node that is not ready gets no requests, so it has to find out by itself that there is room again. */
  async look(): Promise<void> {
    if (this.#refusedLately) this.#refusedLately = false;
    else if (this.#refusing && await this.#canWrite()) this.#refusing = this.#refusedLately;
    const isFull = await this.isFull();
    if (isFull === this.#wasFull) return;
    this.#wasFull = isFull;
    if (isFull) this.log.error("the disk is full", { advice: adviceOnFullDisk(this.config) });
    else this.log.info("the disk has room again");
  }

  /** A table of its own, since a row might fit in a page that is already there. */
  #canWrite(): Promise<boolean> {
    return this.db.transaction({}, async (tx) => {
      await tx`create table disk_probe as select generate_series(1, 10000)`;
      await tx`drop table disk_probe`;
    }).then(() => true, () => false);
  }
}
