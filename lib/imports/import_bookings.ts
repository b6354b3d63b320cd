import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import type { Event } from "@/lib/events/event.ts";
import { keepEditsOut } from "@/lib/events/event_locks.ts";
import { msg } from "@/lib/i18n/message.ts";
import { passOver } from "@/lib/inventory/take_places.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { overloaded, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import type { BookedTicket } from "./booked.ts";
import { describeImport, refusalOf } from "./describe_import.ts";
import { Findings } from "./findings.ts";
import { matchNights } from "./match_nights.ts";
import type { ImportOptions, ImportOutcome, ImportTarget } from "./outcome.ts";
import { type Night, planImport } from "./plan_import.ts";
import { Overtaken, stageImport } from "./store_import.ts";
import { datesAround, isWanted } from "./target.ts";

const ATTEMPTS = 3;
const PATIENCE_MS = 5 * 60_000;

/** An import keeps a connection for as long as it runs, so a process runs one at a time. */
const line = bulkhead(1, 8);

/**
 * Makes orders of another system's tickets: all of them, or none. Those that were imported before are skipped.
 * A dry run lists the lines that have problems, and a real one is refused for them.
 */
export async function importBookings(
  services: OrderServices,
  actor: Actor,
  target: ImportTarget,
  tickets: BookedTicket[],
  options: ImportOptions = {},
): Promise<ImportOutcome> {
  const attempt = (): Promise<ImportOutcome> => importOnce(services, actor, target, tickets, options);
  for (let count = 1; count <= ATTEMPTS; count++) {
    try {
      return await (options.dryRun ? attempt() : line.execute(attempt));
    } catch (error) {
      if (isBulkheadRejectedError(error)) throw overloaded();
      // The next attempt chooses other places, or names the lines whose seats have gone.
      if (!(error instanceof Overtaken)) throw error;
    }
  }
  const text = msg(
    "Nothing was imported, because buyers kept taking its places. Pause sales, and try again.",
  );
  throw new Refusal("conflict", "seat_taken", text);
}

async function importOnce(
  services: OrderServices,
  actor: Actor,
  target: ImportTarget,
  tickets: BookedTicket[],
  options: ImportOptions,
): Promise<ImportOutcome> {
  const { db, inventory } = services;
  const { dryRun, leaveOut, sections = {} } = options;
  const dates = await datesAround(db.sql, target);
  const { currency } = dates.findLast((date) => isWanted(target, date))!;
  const findings = new Findings();
  const nights: Night[] = [];
  for (const [event, booked] of await matchNights(tickets, dates, target, findings)) {
    nights.push({ event, booked, stock: await inventory.stockOf(event) });
  }
  options.onProgress?.(5);
  const planning = { currency, sections, findings };
  if (dryRun) return await describeImport(tickets, await planImport(db.sql, nights, planning), findings);

  let runs = 0;
  // It has no actor until its end, or the audit log would get an entry for each order.
  const outcome = await db.transaction({ byIndex: true, statementTimeoutMs: PATIENCE_MS }, async (tx) => {
    // The findings of a run that was rolled back may not hold.
    if (++runs > 1) throw new Overtaken();
    // Seating a very large file takes a while, in which nothing is asked of the database.
    await tx`select set_config('idle_in_transaction_session_timeout', ${String(PATIENCE_MS)}, true)`;
    await keepEditsOut(tx, dates[0].showId, PATIENCE_MS);
    if (versionsOf(await datesAround(tx, target)) !== versionsOf(dates)) throw new Overtaken();
    const plan = await planImport(tx, nights, planning);
    const outcome = await describeImport(tickets, plan, findings);
    const refusal = refusalOf(outcome, leaveOut);
    if (refusal) throw refusal;

    using passedOver = new DisposableStack();
    for (const { stock, arrivals } of plan.nights) {
      passedOver.use(passOver(stock, arrivals.map(({ placeId }) => placeId)));
    }
    const handOver = await stageImport(tx, services, plan, options);
    await recordImport(tx, actor, outcome);
    await handOver();
    return outcome;
  });
  // A command ends before the next regular telling. Should this fail, other processes notice by themselves.
  await inventory.tell().catch((error) =>
    services.log.warn("could not announce an import's places", { error })
  );
  return outcome;
}

function versionsOf(dates: Event[]): string {
  return dates.map(({ id, version, planId, status, testMode }) => [id, version, planId, status, testMode])
    .join();
}

async function recordImport(tx: Tx, actor: Actor, { nights }: ImportOutcome): Promise<void> {
  await tx`select set_config('usher.actor', ${actor.label}, true)`;
  for (const { eventId, tickets } of nights.filter((night) => night.tickets > 0)) {
    await recordAct(tx, { action: "imported", kind: "bookings", subject: String(tickets), eventId });
  }
  await tx`select set_config('usher.actor', '', true)`;
}
