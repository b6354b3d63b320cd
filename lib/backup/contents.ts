import { z } from "zod";
import { type BackupRecord, jsonOf } from "./format.ts";

const name = z.string().regex(/^[\w.$/-]{1,200}$/);
const time = z.string().refine((text) => Number.isFinite(Date.parse(text)));
const count = z.int32().min(0);

const SCHEMAS = {
  header: z.object({ takenAt: time, migrations: z.array(name).min(1), queues: z.array(name) }),
  table: z.object({ name: z.string().min(1), columns: z.array(z.string().min(1)) }),
  sequences: z.array(z.object({ name: z.string().min(1), lastValue: z.string().regex(/^-?\d{1,19}$/) })),
  jobs: z.array(z.object({
    queue: name,
    id: z.guid(),
    createdAt: time,
    startAfter: time,
    retry: z.object({
      count,
      limit: count,
      delaySeconds: count,
      maxDelaySeconds: count.nullable(),
      backoff: z.boolean(),
    }),
    failedAt: time.nullable(),
  })),
};

/** A checksum shows only that a file is as it was written. This follows its records, to see that they make sense. */
export class Contents {
  #queues: string[] | undefined;
  #hasTable = false;

  /** The rows themselves are the database's to judge. */
  accepts(record: BackupRecord): boolean {
    const { kind } = record;
    if ((kind === "header") === (this.#queues !== undefined)) return false;
    try {
      if (kind === "header") this.#queues = SCHEMAS.header.parse(jsonOf(record)).queues;
      if (kind === "table") this.#hasTable = Boolean(SCHEMAS.table.parse(jsonOf(record)));
      if (kind === "sequences") SCHEMAS.sequences.parse(jsonOf(record));
      if (kind === "jobs") {
        return SCHEMAS.jobs.parse(jsonOf(record)).every(({ queue }) => this.#queues!.includes(queue));
      }
      return kind !== "rows" || this.#hasTable;
    } catch {
      return false;
    }
  }
}
