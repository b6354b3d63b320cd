import { setTimeout as sleep } from "node:timers/promises";
import { type Call, type Caller, CLERK, get, post } from "./caller.ts";
import {
  type Attempt,
  type Customer,
  type Hold,
  type Order,
  type Surrender,
  wasPaid,
} from "./checker/history.ts";
import type { Feat } from "./feats.ts";
import { type Bill, BOOKING_FEE, HOLD_SECONDS, type Night, SEATS } from "./programme.ts";
import type { Random } from "./random.ts";
import type { Town } from "./town.ts";

interface Granted {
  id: string;
  eventId: number;
  expiresAt: string;
  total: number;
  seats: { id: number }[];
  season?: { eventIds: number[] };
}

export type QuotedHold = Hold & { total: number };

const MAX_LOOKS = 8;

/** One customer, with the staff who serve them: the steps that stories are made of. Each is noted for the checker. */
export class Visit {
  readonly customer: Customer;
  readonly random: Random;
  readonly caller: Caller;
  readonly buyer: { name: string; email: string };

  constructor(readonly town: Town, readonly bill: Bill) {
    const name = `buyer-${town.customers.length + 1}`;
    this.customer = {
      name,
      fee: BOOKING_FEE,
      sales: [],
      sightings: [],
      surrenders: [],
      goodwill: [],
      scans: [],
      till: [],
    };
    town.customers.push(this.customer);
    this.random = town.random(name);
    this.caller = town.caller(name);
    this.buyer = { name, email: `${name}@example.org` };
  }

  did(feat: Feat) {
    this.town.feats.add(feat);
  }

  someNight() {
    return this.random.percent(3) ? this.bill.doomed : this.random.pick(this.bill.nights);
  }

  partySize() {
    return this.random.pick([1, 1, 2, 2, 3]);
  }

  dawdle() {
    return sleep(this.random.pick([0, 0, 50, 400]));
  }

  /** Some first ask for the seats that others are after, and then take the best that are left. */
  async hold(night: Night, count = this.partySize(), headers?: Call["headers"]) {
    const path = `/events/${night.slug}/holds`;
    const beside = (this.town.lastHeld.get(night.id) ?? 0) + this.random.between(0, 2);
    const seats = Array.from({ length: count }, (_, index) => (beside + index) % SEATS + 1);
    const chooses = this.random.percent(this.caller.usual ? 5 : 35) && night !== this.bill.studio;
    const hold =
      chooses && await this.take(post("hold named seats", path, { seats }, { once: true, headers })) ||
      await this.take(post("hold best available", path, { best: { count } }, { once: true, headers }));
    if (hold) this.town.lastHeld.set(night.id, Math.max(...hold.seatIds));
    return hold;
  }

  /** Sends a call that answers with a hold. */
  async take(call: Call): Promise<QuotedHold | undefined> {
    const { attempt, body } = await this.caller.send<Granted>(call);
    if (!body) return undefined;
    const hold = {
      id: body.id,
      eventIds: body.season?.eventIds ?? [body.eventId],
      seatIds: body.seats.map(({ id }) => id),
      grantedAtMs: attempt.answeredAtMs,
      expiresAtMs: Date.parse(body.expiresAt),
      endings: [],
      total: body.total,
    };
    this.town.holds.push(hold);
    return hold;
  }

  async release(hold: Hold) {
    const { attempt } = await this.caller.send({
      kind: "release",
      method: "DELETE",
      path: `/holds/${hold.id}`,
    });
    hold.endings.push(attempt);
  }

  /** Sends a call that makes an order, now and then with a double click if it uses up holds. */
  async order(call: Call, holds: Hold[] = []) {
    const attempts: Attempt[] = [];
    this.customer.sales.push(attempts);
    const clicks = holds.length > 0 && this.random.percent(8) ? [1, 2] : [1];
    const orders = await Promise.all(clicks.map(async () => {
      const { attempt, body } = await this.caller.send<Order>(call);
      attempts.push(attempt);
      // A basket's refusal does not say which of its holds it is about.
      for (const { endings } of holds) {
        endings.push(holds.length > 1 ? { ...attempt, code: undefined } : attempt);
      }
      return this.saw(body);
    }));
    return { attempts, order: orders.find(Boolean) };
  }

  async checkOut(holds: Hold[], fields: object = {}) {
    const body = { ...this.buyer, payment: "stripe", ...fields };
    const call = holds.length === 1
      ? post("check out", `/holds/${holds[0].id}/checkout`, body)
      : post("check out a basket", "/checkouts", { ...body, holds: holds.map(({ id }) => id) });
    return (await this.order(call, holds)).order;
  }

  /** Pays what is due by card, and gives the order if it is then seen to be paid. */
  async pay(order: Order | undefined) {
    if (!order?.paymentUrl) return order?.status === "paid" ? order : undefined;
    if (!this.town.world.stripe.pay(order)) return undefined;
    for (let look = 1; look <= MAX_LOOKS; look++) {
      await sleep(250 * look);
      const current = await this.read(order);
      if (!current || current.status === "pending") continue;
      if (current.status !== "paid") return undefined;
      this.did("order paid by card");
      return current;
    }
    return undefined;
  }

  /** Most pay at once. Some never do, some around the deadline, and some after staff have cancelled the order. */
  async payOrNot(order: Order | undefined) {
    const chance = order?.paymentUrl ? this.random.between(1, 100) : 0;
    if (chance === 1) return undefined;
    if (chance === 2) await sleep(HOLD_SECONDS * 1000 + this.random.between(-300, 600));
    if (chance === 3) {
      await this.caller.send(
        post("cancel an unpaid order", `/orders/${order!.id}/cancellation`, {}, { staff: true }),
      );
      await this.dawdle();
    }
    const paid = await this.pay(order);
    if (paid && chance === 2) this.did("card paid around the deadline");
    return paid;
  }

  /** From the seat map to a paid order. */
  async buy(night = this.someNight(), fields: object = {}) {
    const hold = await this.hold(night);
    return hold && await this.payOrNot(await this.checkOut([hold], fields));
  }

  async read({ id }: { id: string }, more: Partial<Call> = {}) {
    return this.saw((await this.caller.send<Order>(get("read an order", `/orders/${id}`, more))).body);
  }

  /** Sends a call that voids tickets. */
  async surrender(kind: Surrender, ticketIds: string[], call: Call) {
    const { attempt, body } = await this.caller.send<Order & { amount: number }>(call);
    this.customer.surrenders.push({ ...attempt, kind, ticketIds });
    return this.saw(body);
  }

  /** Staff take money for an unpaid order, and keep it only if Usher accepts it. */
  async recordPayment(order: Order, method: string, amount: number) {
    const call = post("record a payment", `/orders/${order.id}/payments`, { method, amount }, CLERK);
    const { body } = await this.caller.send<Order>(call);
    if (body) this.customer.till.push({ method, amount });
    return this.saw(body);
  }

  saw<Seen extends Order>(order: Seen | undefined) {
    if (!order) return undefined;
    this.customer.sightings.push({ atMs: Date.now(), order });
    if (wasPaid(order)) this.town.notePaid(order);
    return order;
  }

  someTickets({ tickets }: Order) {
    const { eventId } = this.random.pick(tickets);
    const own = this.random.shuffled(tickets.filter((ticket) => ticket.eventId === eventId));
    return own.slice(0, this.random.between(1, own.length)).map(({ id }) => id);
  }

  nightOf(eventId: number) {
    const { nights, doomed, gala, studio } = this.bill;
    return [...nights, doomed, gala, studio].find(({ id }) => id === eventId)!;
  }
}

export function allTickets({ tickets }: Order) {
  return tickets.map(({ id }) => id);
}
