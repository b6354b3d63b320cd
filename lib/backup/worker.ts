/// <reference lib="deno.worker" />
import { Database } from "@/lib/platform/database.ts";
import { createLog } from "@/lib/platform/log.ts";
import { Metrics } from "@/lib/platform/metrics.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { type Problem, problemOfWriting } from "./problems.ts";
import { openBackup } from "./restore.ts";
import { tryRestoring } from "./trial.ts";
import { pathOf, type Place, writeWithinRoom } from "./write_within_room.ts";

export interface Step extends Place {
  kind: "write" | "check";
  databaseUrl: string;
  /** Names the connection, so that its statement can be ended from outside. */
  session: string;
}

/** `bytes` of a writing, `orders` of a check, or a problem. It is empty if the step gave way. */
export interface Outcome {
  bytes?: number;
  orders?: number;
  problem?: Problem;
}

async function take(step: Step): Promise<Outcome> {
  const db = new Database(step.databaseUrl, 1, createLog("silent"), new Metrics());
  try {
    await db.sql`select set_config('application_name', ${step.session}, false)`;
    if (step.kind === "write") return { bytes: await writeWithinRoom(db, step) };
    return { orders: await tryRestoring(db, await openBackup(pathOf(step), await readMigrations())) };
  } catch (error) {
    if (step.kind === "write") return { problem: problemOfWriting(error, step.folder) };
    return { problem: { code: "not_restored", detail: (error as Error).message } };
  } finally {
    await db.close();
  }
}

self.onmessage = async ({ data }: MessageEvent<Step>) => self.postMessage(await take(data));
