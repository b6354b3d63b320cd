import type { Bought } from "../changes/helpers.ts";
import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

export const INVOICE = { payment: "invoice", dueOn: `${new Date().getFullYear() + 1}-06-01` };

export function scan(house: House, event: { slug: string }, body: object) {
  return house.staffApi("POST", `/events/${event.slug}/checkins`, body);
}

/** A scan in a door's backlog. */
export function entry(ticket: { id: string }, atMs = Date.now()) {
  return { kind: "entry", scanId: crypto.randomUUID(), ticketId: ticket.id, atMs };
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
    tell: async (...backlog: object[]) => (await call("backlog", { deeds: backlog })).refusals,
  };
}

export async function admittedAt(house: House, ticket: { id: string }): Promise<Date | null> {
  const [row] = await house.sql`select admitted_at from tickets where id = ${ticket.id}`;
  return row.admittedAt;
}

export async function handOver(house: House, order: Bought, name: string) {
  const body = { ticket: order.tickets[0].id, name, email: "friend@example.org" };
  bodyOf(await house.api("POST", `/orders/${order.id}/transfers`, body), 201);
}

export function exit(ticket: { id: string }, atMs = Date.now()) {
  return { ...entry(ticket, atMs), kind: "exit" };
}

export function seatsUpTo(last: number) {
  return Array.from({ length: last }, (_, index) => index + 1);
}
