import { pathIn } from "@/tests/changes/helpers.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import type { House } from "@/tests/support/house.ts";
import { gridPlan } from "@/tests/support/plans.ts";

let people = 0;

export function newEmail() {
  return `party${++people}@example.org`;
}

/** One row of ten, all in one order. `free` refunds seats by their numbers. */
export async function soldOut(house: House, fields: object = {}) {
  const event = await house.addEvent({ plan: gridPlan(1, 10), allowReturns: true, ...fields });
  const order = await house.buy(event, { best: { count: 10 } });
  const free = async (...seats: number[]) => {
    const tickets = seats.map((seat) => order.tickets[seat - 1].id);
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets }), 201);
  };
  return { event, free };
}

/** Puts a party on the list with a staff token, and gives its address. */
export async function addParty(house: House, { slug }: { slug: string }, count: number, email = newEmail()) {
  bodyOf(await house.staffApi("POST", `/events/${slug}/waitlist`, { email, count }), 201);
  return email;
}

/** Waits for the mail with the offer, and gives its hold. */
export async function offerTo(house: House, email: string) {
  const path = pathIn(await mailTo(house, email, /Seats are waiting/), /holds/);
  const hold = bodyOf(await house.api("GET", path), 200);
  return { ...hold, seatIds: hold.seats.map(({ id }: { id: number }) => id) };
}

export async function entryPath(house: House, email: string) {
  return pathIn(await mailTo(house, email, /waiting list/), /waitlist/);
}

/** In the order of joining, each entry's outcome, or its status while it has none. */
export async function entryStates(house: House, { id }: { id: number }) {
  const rows = await house.sql`
    select coalesce(outcome, status) as state from waitlist where event_id = ${id} order by created_at`;
  return rows.map(({ state }) => state);
}
