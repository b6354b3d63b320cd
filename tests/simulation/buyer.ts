import { setTimeout as sleep } from "node:timers/promises";
import type { FakeStripe } from "../support/fake_stripe.ts";
import type { Call } from "./caller.ts";
import type { Hold, Order, Purchase } from "./checker/history.ts";
import { HOLD_SECONDS, type Performance } from "./programme.ts";
import type { Random } from "./random.ts";
import type { Shopper } from "./shopper.ts";

const MAX_LOOKS = 8;

/** One buyer from checkout to the door, with the staff who serve them. Their requests race on purpose. */
export class Buyer {
  readonly purchase: Purchase;
  readonly #random: Random;
  readonly #payment: string;
  /** Only such a buyer gets goodwill refunds: the checker need not know how one is spread over tickets. */
  readonly #keepsTicketsTogether: boolean;

  constructor(
    private readonly shopper: Shopper,
    private readonly stripe: FakeStripe,
    private readonly show: Performance[],
    email: string,
  ) {
    this.purchase = { email, checkouts: [], sightings: [], surrenders: [], goodwill: [], scans: [] };
    this.#random = shopper.random;
    this.#payment = this.#random.pick(["test", "stripe", "stripe"]);
    this.#keepsTicketsTogether = this.#random.percent(40);
  }

  async buy(hold: Hold) {
    const random = this.#random;
    if (random.percent(5)) await sleep(hold.expiresAtMs - Date.now() + random.between(-40, 20));
    if (random.percent(5)) await this.#checkOut(hold, "test_decline");
    const clicks = Array.from(
      { length: random.percent(15) ? 2 : 1 },
      () => this.#checkOut(hold, this.#payment),
    );
    const order = await this.#pay((await Promise.all(clicks)).find(Boolean));
    if (order?.status !== "paid") return;
    await Promise.all([
      random.percent(25) && this.#exchange(order),
      ...[1, 2].map(() => this.#keepsTicketsTogether && random.percent(35) && this.#askGoodwill(order)),
      this.#use(order),
    ]);
  }

  async #checkOut(hold: Hold, payment: string) {
    const body = { name: "Ada Buyer", email: this.purchase.email, payment };
    const call = post(`check out (${payment})`, `/holds/${hold.id}/checkout`, body);
    const { attempt, body: order } = await this.shopper.end<Order>(hold, call);
    this.purchase.checkouts.push(attempt);
    return this.#saw(order);
  }

  /** A card is paid at once, around the deadline, after staff have cancelled the order, or never. */
  async #pay(order: Order | undefined) {
    if (!order?.paymentUrl) return order;
    const random = this.#random;
    if (random.percent(10)) return undefined;
    if (random.percent(10)) await sleep(HOLD_SECONDS * 1000 + random.between(-200, 800));
    if (random.percent(8)) {
      const call = post("cancel unpaid order", `/orders/${order.id}/cancellation`, {});
      await this.shopper.caller.send({ ...call, staff: true });
      await sleep(random.between(0, 500));
    }
    if (!this.stripe.pay(order)) return undefined;
    for (let look = 1; look <= MAX_LOOKS; look++) {
      await sleep(100 * look);
      const call = { kind: "read order", method: "GET", path: `/orders/${order.id}` } as const;
      const current = this.#saw((await this.shopper.caller.send<Order>(call)).body);
      if (current && current.status !== "pending") return current;
    }
    return undefined;
  }

  #use(order: Order) {
    const random = this.#random;
    return Promise.all([
      random.percent(20) && this.#giveBack(order, "refund"),
      random.percent(15) && this.#giveBack(order, "return"),
      ...order.tickets.flatMap((ticket) => [1, 2].map(() => random.percent(30) && this.#scan(order, ticket))),
    ]);
  }

  async #giveBack(order: Order, kind: "refund" | "return") {
    await this.#dawdle();
    const ticketIds = this.#someTickets(order);
    const call = post(`${kind} tickets`, `/orders/${order.id}/${kind}s`, { tickets: ticketIds });
    const { attempt, body } = await this.shopper.caller.send<Order>({ ...call, staff: kind === "refund" });
    this.purchase.surrenders.push({ ...attempt, kind, ticketIds });
    this.#saw(body);
  }

  async #askGoodwill(order: Order) {
    await this.#dawdle();
    const amount = this.#random.between(1, 999);
    const call = post("refund an amount", `/orders/${order.id}/refunds`, { amount });
    const { attempt, body } = await this.shopper.caller.send<Order>({ ...call, staff: true });
    this.purchase.goodwill.push({ ...attempt, amount });
    this.#saw(body);
  }

  async #exchange(order: Order) {
    const ticketIds = this.#someTickets(order);
    const hold = await this.shopper.hold(this.#random.pick(this.show), ticketIds.length, true);
    if (!hold) return;
    const request = { tickets: ticketIds, holdId: hold.id, payment: this.#payment };
    const call = post("exchange", `/orders/${order.id}/exchanges`, request);
    const { attempt, body } = await this.shopper.end<Order>(hold, call);
    this.purchase.surrenders.push({ ...attempt, kind: "exchange", ticketIds });
    const newOrder = await this.#pay(this.#saw(body));
    if (newOrder?.status === "paid") await this.#use(newOrder);
  }

  async #scan({ eventId }: Order, { id: ticketId, code }: Order["tickets"][number]) {
    await this.#dawdle();
    const { slug } = this.show.find(({ id }) => id === eventId)!;
    const call = post("scan", `/events/${slug}/checkins`, { code, scanId: crypto.randomUUID() });
    const { attempt } = await this.shopper.caller.send({ ...call, staff: true });
    this.purchase.scans.push({ ...attempt, ticketId });
  }

  #someTickets({ tickets }: Order) {
    const count = this.#keepsTicketsTogether ? tickets.length : this.#random.between(1, tickets.length);
    return this.#random.shuffled(tickets).slice(0, count).map(({ id }) => id);
  }

  #dawdle() {
    return sleep(this.#random.pick([0, 0, 50, 600]));
  }

  #saw(order: Order | undefined) {
    if (order) this.purchase.sightings.push({ atMs: Date.now(), order });
    return order;
  }
}

function post(kind: string, path: string, body: object): Call {
  return { kind, method: "POST", path, body, repeatable: true };
}
