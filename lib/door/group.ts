import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Actor } from "@/lib/platform/database.ts";
import { nameSchema } from "@/lib/platform/input.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { identify, scanSchema } from "./check_in.ts";
import { asReference, type Guest } from "./guests.ts";
import { lockParty } from "./lock_tickets.ts";
import type { Objection } from "./objection.ts";
import { letThrough } from "./record_scans.ts";
import { doorRules, objectToScan } from "./rules.ts";

const ticketIds = z.array(z.guid().toLowerCase()).max(10_000).optional();

export const groupScanSchema = z.object({
  code: scanSchema.shape.code.describe("The code of any of the group's tickets"),
  ticketId: z.guid().optional().describe("In place of the code"),
  reference: nameSchema.optional().describe("The order's, in place of the code"),
  only: ticketIds.describe("The tickets of those who are there. By default, all of the group's"),
  except: ticketIds.describe("The tickets of those who are absent"),
  direction: z.enum(["in", "out"]).default("in"),
  scanId: z.guid().optional().describe("Your own UUID for this press. To repeat it is not a second press"),
}).refine(
  ({ code, ticketId, reference }) =>
    [code, ticketId, reference].filter((one) => one !== undefined).length === 1,
  rule("Give one of code, ticketId and reference."),
);

export type GroupScan = z.output<typeof groupScanSchema>;

export interface GroupVerdict {
  scanId: string;
  passed: Guest[];
  /** `guest` is null if the scan named no group of this event. */
  refused: { guest: Guest | null; objection: Objection }[];
  /** This very press had been recorded before. */
  repeated: boolean;
}

/** Lets a party in or out in one transaction. Each ticket is judged as its own scan would be. */
export async function checkInGroup(
  services: OrderServices,
  actor: Actor,
  event: Event,
  scan: GroupScan,
): Promise<GroupVerdict> {
  const { reference, direction, scanId = crypto.randomUUID() } = scan;
  const refuse = (objection: Objection): GroupVerdict => (
    { scanId, passed: [], refused: [{ guest: null, objection }], repeated: false }
  );
  const ticketId = reference === undefined
    ? await identify(services, event, scan, { scanId, direction })
    : "";
  if (typeof ticketId !== "string") return refuse(ticketId);

  return await services.db.transaction({ actor, idempotent: true }, async (tx) => {
    const named = reference === undefined ? { ticketId } : { reference: asReference(reference) };
    const party = await lockParty(tx, event.id, named);
    if (party.length === 0) return refuse({ reason: "unknown" });
    // A dead code must not admit the ticket that replaced it.
    if (scan.code !== undefined && !party.some((guest) => guest.ticketId === ticketId)) {
      return refuse({ reason: "void", voidReason: null });
    }
    const present = choose(party, scan);
    const earlier = await tx<{ ticketId: string }[]>`
      select ticket_id from scans
      where ticket_id = any(${
      present.map((guest) => guest.ticketId)
    }::uuid[]) and id = ${scanId} and conflict is null`;
    const recorded = new Set(earlier.map((row) => row.ticketId));
    const [rules, atMs] = [doorRules(event), Date.now()];
    const judged = present.filter((guest) => !recorded.has(guest.ticketId))
      .map((guest) => ({ guest, objection: objectToScan(rules, guest, direction, atMs) }));
    const refused = judged.flatMap(({ guest, objection }) => objection ? [{ guest, objection }] : []);
    if (recorded.size > 0) {
      return {
        scanId,
        passed: present.filter((guest) => recorded.has(guest.ticketId)),
        refused,
        repeated: true,
      };
    }
    const free = judged.flatMap(({ guest, objection }) => objection ? [] : [guest]);
    const passed = await letThrough(tx, services, event.id, free, { scanId, direction, atMs });
    return { scanId, passed, refused, repeated: false };
  });
}

function choose(party: Guest[], { only, except }: GroupScan): Guest[] {
  const [wanted, absent] = [only && new Set(only), new Set(except)];
  const present = party.filter(({ ticketId }) => (wanted?.has(ticketId) ?? true) && !absent.has(ticketId));
  if (present.length > 0) return present;
  throw new Refusal("invalid", "invalid_input", msg("That leaves nobody of this group."));
}
