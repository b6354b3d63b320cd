import { newId } from "@/lib/platform/ids.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

export function scan(house: House, event: { slug: string }, body: object) {
  return house.staffApi("POST", `/events/${event.slug}/checkins`, body);
}

/** Somebody with the door role, making the calls that the door's page makes. */
export async function doorOf(house: House, event: { slug: string }) {
  const headers = { cookie: (await signIn(house, "door")).cookie };
  const call = async (path: string, body?: object) => {
    const init = { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) };
    return bodyOf(await house.request(`/admin/door/${event.slug}/${path}`, init), 200);
  };
  return {
    call,
    find: (query: string) => call(`guests?q=${encodeURIComponent(query)}`),
    tell: async (...deeds: object[]) => (await call("backlog", { deeds })).refusals,
  };
}

export async function admittedAt(house: House, ticket: { id: string }): Promise<Date | null> {
  const [row] = await house.sql`select admitted_at from tickets where id = ${ticket.id}`;
  return row.admittedAt;
}

/** What a transfer leaves in the tables: the old ticket void, and a stand-in that carries its money on. */
export function handOver(house: House, ticket: { id: string }, holderName: string) {
  return house.services.db.transaction({}, async (tx) => {
    const [old] = await tx<Ticket[]>`
      update tickets set status = 'void', void_reason = 'transferred' where id = ${ticket.id} returning *`;
    await insertRows(tx, "tickets", [{
      ...old,
      id: newId(old.eventId),
      status: "valid",
      voidReason: null,
      replaces: old.id,
      holderKey: newId(old.eventId),
      holderName,
      holderEmail: "friend@example.org",
    }]);
  });
}
