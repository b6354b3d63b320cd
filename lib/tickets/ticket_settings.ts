import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import type { Actor, Reader } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export const MOST_REMINDER_HOURS = 336;
const HOURS = rule("Give a whole number of hours from 1 to {most}.", { most: MOST_REMINDER_HOURS });

export const ticketSettingsSchema = z.object({
  qrCode: z.enum(["signed", "short"]).describe("Which code a ticket's QR code holds. The door takes both"),
  reminders: z.boolean().describe("Whether holders are mailed before a performance"),
  reminderHours: z.int(HOURS).min(1, HOURS).max(MOST_REMINDER_HOURS, HOURS).describe("How long before"),
});

export type TicketSettings = z.output<typeof ticketSettingsSchema>;

const DEFAULTS: TicketSettings = { qrCode: "signed", reminders: true, reminderHours: 24 };
const CACHE_KEY = "ticket settings";

/** Takes a connection on a miss, so call it before a transaction, not inside one. */
export function getTicketSettings({ cache, db }: Platform): Promise<TicketSettings> {
  return cache.get(CACHE_KEY, { ttlMs: 60_000 }, () => readTicketSettings(db.sql));
}

export async function readTicketSettings(sql: Reader): Promise<TicketSettings> {
  const [saved] = await sql<TicketSettings[]>`select qr_code, reminders, reminder_hours from ticket_settings`;
  return saved ?? DEFAULTS;
}

/** Changes the fields that are given. */
export function changeTicketSettings(
  { cache, db }: Platform,
  actor: Actor,
  changes: Partial<TicketSettings>,
): Promise<TicketSettings> {
  return db.transaction({ actor }, async (tx) => {
    if (Object.keys(changes).length > 0) {
      const first = tx({ ...DEFAULTS, ...changes });
      await tx`insert into ticket_settings ${first} on conflict (id) do update set ${tx(changes)}`;
      await cache.drop(tx, CACHE_KEY);
    }
    return await readTicketSettings(tx);
  });
}
