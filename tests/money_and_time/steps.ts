// What buyers, staff and Stripe do, by HTTP alone, so that these tests hold however the money is stored.
import assert from "node:assert/strict";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { bodyOf, type Client } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import type { SeenMail } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { type House, openHouse } from "../support/house.ts";

export interface Bought {
  id: string;
  reference: string;
  tickets: { id: string; status: string }[];
}

type Named = { slug: string };

/** A house, or a server in another process. */
type Usher = Client & Pick<House, "sql"> & {
  addEvent(fields: Record<string, unknown>): Promise<Named & { id: number }>;
};

/** A time for an event in UTC. */
export function inHours(hours: number) {
  return new Date(Date.now() + hours * 3_600_000).toISOString().slice(0, 16);
}

export function priced(amount: number) {
  return { prices: [{ category: "*", amount }] };
}

export function ticketIds({ tickets }: Bought) {
  return tickets.map(({ id }) => id);
}

export async function openSteps(settings: Record<string, string> = {}) {
  const stripe = new FakeStripe();
  const house = await openHouse({ ...stripe.settings, ...settings });
  return Object.assign(new Steps(house, stripe), {
    async [Symbol.asyncDispose]() {
      await house[Symbol.asyncDispose]();
      await stripe[Symbol.asyncDispose]();
    },
  });
}

export class Steps<Server extends Usher = House> {
  #copies = 0;

  constructor(readonly house: Server, readonly stripe: FakeStripe) {}

  addEvent(fields: object = {}) {
    return this.house.addEvent({ testMode: false, timeZone: "UTC", allowOffline: true, ...fields });
  }

  async tryEdit({ slug }: Named, changes: object) {
    const { version } = bodyOf(await this.house.staffApi("GET", `/events/${slug}`), 200);
    return await this.house.staffApi("PATCH", `/events/${slug}`, { ...changes, version });
  }

  async edit(event: Named, changes: object) {
    return bodyOf(await this.tryEdit(event, changes), 200);
  }

  /** Another performance of the same show, on sale. */
  async anotherDate({ slug }: Named, changes: object = {}) {
    const day = Temporal.PlainDate.from("2099-03-01").add({ days: this.#copies++ });
    const copies = { startsAt: [`${day}T19:30`], status: "on_sale" };
    const { items } = bodyOf(await this.house.staffApi("POST", `/events/${slug}/copies`, copies), 201);
    return await this.edit(items[0], changes);
  }

  async addCode({ slug }: Named, code: object) {
    return bodyOf(await this.house.staffApi("POST", `/events/${slug}/promos`, code), 201);
  }

  /** Waits until no job that is due within the hour is left. */
  jobsDone() {
    return eventually(async () =>
      (await this.house.sql`
        select from pgboss.job where state < 'completed' and start_after < now() + interval '1 hour'`)
        .count === 0
    );
  }

  /** Lets Usher and Stripe tell each other all that they have to tell. */
  async settle() {
    do {
      assert.equal((await this.stripe.deliver(this.house)).failures, 0);
      await this.jobsDone();
    } while (this.stripe.outbox.length > 0);
  }

  async pay(order: Bought, how: { delayed?: boolean } = {}) {
    assert.ok(this.stripe.pay(order, how));
    await this.settle();
    return await this.house.order(order);
  }

  async buyByCard(event: Named, seats: number[], fields: object = {}) {
    return await this.pay(await this.house.buy(event, seats, { payment: "stripe", ...fields }));
  }

  async sellAtCounter({ slug }: Named, seats: number[], fields: object = {}) {
    const sale = { seats, payment: "cash", ...fields };
    return bodyOf(await this.house.staffApi("POST", `/events/${slug}/sales`, sale), 201);
  }

  /** Gives up all of the order's tickets. */
  async exchange(order: Bought, to: Named, seats: number[], payment?: string) {
    const body = { tickets: ticketIds(order), holdId: (await this.house.hold(to, seats)).id, payment };
    return bodyOf(await this.house.api("POST", `/orders/${order.id}/exchanges`, body), 201);
  }

  tryReturn(order: Bought) {
    return this.house.api("POST", `/orders/${order.id}/returns`, { tickets: ticketIds(order) });
  }

  async refund(order: Bought, what: object = { tickets: ticketIds(order) }) {
    bodyOf(await this.house.staffApi("POST", `/orders/${order.id}/refunds`, what), 201);
    await this.settle();
  }

  tryRepay(order: { id: string }, how: string) {
    return this.house.staffApi("POST", `/orders/${order.id}/repayments`, { how });
  }

  async markPaid(order: Bought, method: string) {
    return bodyOf(await this.house.staffApi("POST", `/orders/${order.id}/payments`, { method }), 201);
  }

  async cancel(...events: Named[]) {
    for (const { slug } of events) {
      bodyOf(await this.house.staffApi("POST", `/events/${slug}/cancellation`, {}), 202);
    }
    await this.settle();
  }

  async failLastRefund() {
    this.stripe.finishRefund(this.stripe.refunds.at(-1)!, "failed");
    await this.settle();
  }

  async dispute(order: Bought) {
    const dispute = this.stripe.dispute(order);
    await this.settle();
    return dispute;
  }

  /** Follows the link that confirms a pay-later order's address. */
  async confirmAddress(order: Bought, { links }: Pick<SeenMail, "links">) {
    const link = new URL(links.find((link) => link.includes(order.id))!);
    const answer = await this.house.post(link.pathname + link.search, Object.fromEntries(link.searchParams));
    assert.equal(answer.status, 303);
    return await this.house.order(order);
  }

  /** The order as staff find it. */
  async found({ reference }: { reference: string }) {
    const { items } = bodyOf(await this.house.staffApi("GET", `/orders?q=${reference}`), 200);
    return items.find((item: Bought) => item.reference === reference);
  }

  async owed(...orders: Bought[]): Promise<number[]> {
    return await Promise.all(orders.map(async (order) => (await this.found(order)).owed));
  }

  async report({ slug }: Named) {
    return bodyOf(await this.house.staffApi("POST", `/events/${slug}/report`), 200);
  }

  async receiptText({ id }: Bought) {
    const answer = await this.house.request(`/orders/${id}/receipt.pdf`);
    assert.equal(answer.status, 200);
    return readPdf(answer.bytes).map(({ text }) => text).join("\n");
  }

  async ticketStates(order: Bought) {
    return (await this.house.order(order) as Bought).tickets.map(({ status }) => status);
  }
}
