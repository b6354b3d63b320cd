import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Database } from "@/lib/platform/database.ts";
import { CONFIRM_HOURS } from "./entries.ts";
import { serveWaitlists } from "./serve.ts";

const REMEMBER_DAYS = 30;

export function startWaitlist(services: InventoryServices): void {
  const { config, db, timers } = services;
  timers.every(config.SWEEP_SECONDS * 1000, "serve waitlists", () => serveWaitlists(services));
  timers.every(3_600_000, "forget old waitlist entries", () => forgetOld(db));
}

async function forgetOld({ sql }: Database): Promise<void> {
  await sql`
    delete from waitlist
    where (confirmed_at is null and created_at < now() - make_interval(hours => ${CONFIRM_HOURS}))
      or event_id in (select id from events where starts_at < now() - make_interval(days => ${REMEMBER_DAYS}))`;
}
