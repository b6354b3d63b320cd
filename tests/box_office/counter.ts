import assert from "node:assert/strict";
import { putBack } from "@/lib/ledger/reversal.ts";
import { lockOrder } from "@/lib/orders/read_order.ts";
import type { Role } from "@/lib/staff/staff.ts";
import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

type Fields = Record<string, string> | string[][];

/** A signed-in staff member who uses the pages without script. */
export async function openCounter(house: House, role: Role = "box_office", eventIds: number[] | null = null) {
  const { cookie, email } = await signIn(house, role, eventIds);
  const get = (path: string) => house.request(path, { headers: { cookie } });
  const post = (path: string, fields: Fields) => house.post(path, fields, { headers: { cookie } });

  /** Gives the addresses of a new sale's map and payment page. */
  async function hold(event: { slug: string }, seats: number[]) {
    const map = sentTo(await get(`/admin/box-office/${event.slug}`));
    return { map, pay: sentTo(await post(map, seats.map((id) => ["seat", String(id)]))) };
  }

  /** Adds a performance to the sale on a payment page, as its button and links do. Gives the new payment page. */
  async function add(
    pay: string,
    event: { slug: string },
    seats: number[],
    typed: Record<string, string> = {},
  ) {
    const list = await get(sentTo(await post(pay, { ...typed, intent: "add" })));
    const map = linksOf(list).find((link) => link.startsWith(`/admin/box-office/${event.slug}?`));
    assert.ok(map, `${event.slug} is not offered.`);
    return sentTo(await post(map, seats.map((id) => ["seat", String(id)])));
  }

  /** Gives the order's reference. */
  async function sell(event: { slug: string }, seats: number[], fields: Record<string, string> = {}) {
    const { pay } = await hold(event, seats);
    const sale = { intent: "sell", payment: "cash", expectedTotal: String(seats.length * 2500), ...fields };
    return sentTo(await post(pay, sale)).split("/")[3];
  }

  /** Asks for a refund, and confirms it as the page offers. */
  async function refund(reference: string, fields: Fields) {
    const path = `/admin/orders/${reference}`;
    sentTo(await post(path, hiddenFields((await post(path, fields)).text, "refund")));
  }

  async function handBack(reference: string) {
    const path = `/admin/orders/${reference}`;
    sentTo(await post(path, hiddenFields((await get(path)).text, "handed_back")));
  }

  return { email, get, post, hold, add, sell, refund, handBack };
}

export function sentTo(answer: { status: number; headers: Headers; text: string }) {
  assert.equal(answer.status, 303, words(answer).slice(0, 1000));
  return answer.headers.get("location")!;
}

/** What a page says, without its markup. */
export function words({ text }: { text: string }) {
  return text.replace(/<script.*?<\/script>|<[^>]*>/gs, " ").replace(/\s+/g, " ");
}

/** Where a page's links and forms lead. */
export function linksOf({ text }: { text: string }) {
  return [...text.matchAll(/ (?:href|action)="([^"]*)"/g)].map(([, link]) => link.replaceAll("&amp;", "&"));
}

/** The hidden fields of the page's first form that has one with this value. */
export function hiddenFields(html: string, value: string) {
  const form = html.split("<form").map((form) =>
    [...form.matchAll(/<input type="hidden" name="(\w+)"(?: value="([^"]*)")?/g)].map((
      [, name, text = ""],
    ) => [name, text])
  ).find((fields) => fields.some(([, text]) => text === value));
  assert.ok(form, `No form has the value ${value}.`);
  return form;
}

export async function findOrder(house: House, reference: string) {
  return bodyOf(await house.staffApi("GET", `/orders?q=${reference}`), 200).items[0];
}

/** Transfers the order's first ticket, and gives the friend's. */
export async function transferTicket(
  house: House,
  order: { id: string; tickets: { id: string }[] },
  name: string,
  email: string,
) {
  const ticket = order.tickets[0].id;
  bodyOf(await house.api("POST", `/orders/${order.id}/transfers`, { ticket, name, email }), 201);
  return (await house.sql`select id, holder_key from tickets where replaces = ${ticket}`)[0];
}

/** Refunds a test payment, and has the money come back as a card's does when its refund fails. */
export async function refundAndFail(house: House, { id }: { id: string }, request: object) {
  bodyOf(await house.staffApi("POST", `/orders/${id}/refunds`, request), 201);
  await house.services.db.transaction({}, async (tx) => {
    const order = await lockOrder(tx, id);
    const [{ source, paymentId }] = await tx`
      update refunds set status = 'failed' where order_id = ${id} returning id as source, payment_id`;
    await putBack(tx, [order], { paymentId, source, kind: "refund_failed" });
  });
}
