import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import { rule } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { findBarcode } from "./barcodes/find_barcode.ts";
import type { Guest } from "./guests.ts";
import { lockTicket } from "./lock_tickets.ts";
import type { Objection } from "./objection.ts";
import { readScan } from "./read_scan.ts";
import { findScan, letThrough } from "./record_scans.ts";
import {
  type Direction,
  doorRules,
  isPass,
  objectToClaims,
  objectToScan,
  type Whereabouts,
} from "./rules.ts";
import { passTickets } from "./season_passes.ts";
import { findShortCode } from "./short_codes/find_short_code.ts";

export const scanSchema = z.object({
  code: z.string().optional().describe(
    "What the ticket's signed code, its short code or an imported ticket's old barcode says, or what a handheld scanner typed for it",
  ),
  ticketId: z.guid().optional().describe("In place of the code, for a guest found by name"),
  scanId: z.guid().optional().describe("Your own UUID for this scan. To repeat it is not a second scan"),
}).refine(
  ({ code, ticketId }) => (code === undefined) !== (ticketId === undefined),
  rule("Give either a code or a ticketId."),
);

export type Scan = z.output<typeof scanSchema>;

/** The guest may pass if there is no objection. */
export interface Verdict {
  objection: Objection | null;
  /** Null if the scan named no ticket of this event. */
  guest: Guest | null;
  /** Where the guest was, if this scan moved them. */
  before?: Whereabouts;
  /** This very scan had been recorded before. */
  repeated: boolean;
}

/** Admits a ticket, or lets its guest out. Of two doors scanning together, the row lock lets one win. */
export async function checkIn(
  services: OrderServices,
  actor: Actor,
  event: Event,
  { scanId = crypto.randomUUID(), ...shown }: Scan,
  direction: Direction = "in",
): Promise<Verdict> {
  const ticketId = await identify(services, event, shown, { scanId, direction });
  if (typeof ticketId !== "string") return { objection: ticketId, guest: null, repeated: false };
  return await services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const guest = await lockTicket(tx, event.id, ticketId);
    if (!guest) return { guest, objection: { reason: "unknown" }, repeated: false };
    const earlier = await findScan(tx, ticketId, scanId);
    if (earlier) return { guest, objection: earlier.conflict, repeated: true };

    const atMs = Date.now();
    const objection = objectToScan(doorRules(event), guest, direction, atMs);
    if (objection) return { guest, objection, repeated: false };
    const [passed] = await letThrough(tx, services, event.id, [guest], { scanId, direction, atMs });
    const { admittedAtMs, leftAtMs } = guest;
    return { guest: passed, objection, before: { admittedAtMs, leftAtMs }, repeated: false };
  });
}

/** The id of the ticket that was shown, or what is wrong with its code. */
export async function identify(
  { codes, db }: OrderServices,
  event: Event,
  { code = "", ticketId }: Pick<Scan, "code" | "ticketId">,
  passage: { scanId: string; direction: Direction },
): Promise<string | Objection> {
  if (ticketId) return ticketId;
  const claims = await findShortCode(db.sql, codes.short, code) ?? await readScan(codes, code);
  if (claims) {
    const objection = objectToClaims(doorRules(event), claims);
    if (objection || !isPass(claims)) return objection ?? claims.jti;
    return (await passTickets(db.sql, event.id, { passId: claims.jti })).get(claims.jti) ??
      { reason: "not_in_season" };
  }
  return await findBarcode(db.sql, event.id, code, passage);
}
