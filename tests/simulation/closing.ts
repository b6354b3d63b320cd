import { setTimeout as sleep } from "node:timers/promises";
import { bodyOf, type Client } from "../support/client.ts";
import type { FakeStripe } from "../support/fake_stripe.ts";
import type { Closing, History } from "./checker/history.ts";
import { HOLD_SECONDS, type Performance } from "./programme.ts";
import type { World } from "./world.ts";

const SETTLE_MS = 300_000;
/** A seat list may be a second old. */
const SEAT_LIST_AGE_MS = 1_500;

/**
 * Waits until Usher has nothing left to do, and says whether that came about. The tables decide only when
 * the checker looks: work that is missing from them still shows as a violation.
 */
export async function settle({ cluster }: World) {
  await sleep(HOLD_SECONDS * 1000);
  for (const giveUpAtMs = Date.now() + SETTLE_MS; Date.now() < giveUpAtMs; await sleep(500)) {
    const [{ busy }] = await cluster.query(`
      select exists (select from pgboss.job where state in ('created', 'retry', 'active'))
        or exists (select from orders where status = 'pending')
        or exists (select from payment_requests where check_at is not null) as busy`);
    if (!busy) return await sleep(SEAT_LIST_AGE_MS, true);
  }
  return false;
}

/** Why jobs were given up. No fault of a run lasts long enough to excuse one. */
export async function deadLetters({ cluster }: World) {
  const jobs = await cluster.query("select name, output::text from pgboss.job where state = 'failed'");
  return jobs.map(({ name, output }) => `a job in ${name} was given up: ${output}`);
}

export async function readClosing(staff: Client, events: Performance[]): Promise<Closing> {
  const read = async (path: string) => bodyOf(await staff.staffApi("GET", path), 200);
  const closing: Closing = { orders: [], exchangedTicketIds: new Set(), seats: [] };
  for (const { id: eventId, slug } of events) {
    const orderIds = new Set<string>();
    for (let after = ""; after !== null;) {
      const page = await read(`/events/${slug}/tickets?after=${after}`);
      for (const { id, orderId, voidReason } of page.items) {
        orderIds.add(orderId);
        if (voidReason === "exchanged") closing.exchangedTicketIds.add(id);
      }
      after = page.next;
    }
    for (const id of orderIds) closing.orders.push(await read(`/orders/${id}`));
    const { items } = bodyOf(await staff.api("GET", `/events/${slug}/seats`), 200);
    for (const { id, status } of items) closing.seats.push({ eventId, id, status });
  }
  return closing;
}

export function readCards(stripe: FakeStripe): History["cards"] {
  return new Map(stripe.sessions.map(({ client_reference_id: reference }) => [
    reference,
    { charged: stripe.charged({ reference }), refunded: stripe.refunded({ reference }) },
  ]));
}
