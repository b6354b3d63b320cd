import assert from "node:assert/strict";
import { copyEvent } from "@/lib/events/editing/copy_event.ts";
import type { Event } from "@/lib/events/event.ts";
import type { CallOptions } from "@/tests/support/client.ts";
import { type House, TESTER } from "@/tests/support/house.ts";

export interface Bought {
  id: string;
  tickets: { id: string; seatId: number; status: string; code: string }[];
}

export function idsOf({ tickets }: Bought) {
  return tickets.map(({ id }) => id);
}

export async function statesOf(house: House, order: { id: string }) {
  return (await house.order(order) as Bought).tickets.map(({ status }) => status);
}

/** Another performance of the show, on sale, with `changes` made to it. */
export async function anotherDate(house: House, event: Event, changes: object = {}, day = 15) {
  const startsAt = [`${event.startsAt.getFullYear()}-02-${day}T19:30`];
  const [copy] = await copyEvent(house.services, TESTER, event, { startsAt, status: "on_sale" });
  await edit(house, copy, changes);
  return copy;
}

export async function edit(house: House, { slug }: { slug: string }, changes: object) {
  const { version } = (await house.staffApi("GET", `/events/${slug}`)).body;
  const answer = await house.staffApi("PATCH", `/events/${slug}`, { ...changes, version });
  assert.equal(answer.status, 200, answer.text);
}

export function pricedAt(amount: number) {
  return { prices: [{ category: "*", amount }] };
}

/** All of the order's tickets, unless `fields` names some. */
export function tryExchange(
  house: House,
  order: Bought,
  hold: { id: string },
  fields = {},
  options?: CallOptions,
) {
  const body = { tickets: idsOf(order), holdId: hold.id, payment: "test", ...fields };
  return house.api("POST", `/orders/${order.id}/exchanges`, body, options);
}

export function tryReturn(house: House, order: Bought, tickets = idsOf(order), options?: CallOptions) {
  return house.api("POST", `/orders/${order.id}/returns`, { tickets }, options);
}

export function tryTransfer(
  house: House,
  order: Bought,
  email = "bo@example.org",
  ticket = order.tickets[0].id,
) {
  return house.api("POST", `/orders/${order.id}/transfers`, { ticket, name: "Bo <b>Quist</b>", email });
}

export function tryScan(house: House, { slug }: { slug: string }, { code }: { code: string }) {
  return house.staffApi("POST", `/events/${slug}/checkins`, { code });
}

/** The path of a mail's first link that matches. */
export function pathIn({ links }: { links: string[] }, pattern: RegExp) {
  const { pathname, search } = new URL(links.find((link) => pattern.test(link))!);
  return pathname + search;
}
