import assert from "node:assert/strict";

export interface FakeSession {
  id: string;
  object: "checkout.session";
  url: string;
  status: "open" | "complete" | "expired";
  payment_status: "unpaid" | "paid";
  payment_intent: string | null;
  amount_total: number;
  currency: string;
  client_reference_id: string;
  metadata: Record<string, string>;
  success_url: string;
  cancel_url: string;
}

export interface FakeMovement {
  id: string;
  object: "refund" | "dispute";
  payment_intent: string;
  amount: number;
  currency: string;
  status: string;
  metadata: Record<string, string>;
  failure_reason?: string;
}

export interface FakeEvent {
  id: string;
  object: "event";
  type: string;
  data: { object: object };
}

/** Any answer of Usher's that names an order. */
type OrderLike = { reference: string };

export class StripeRefusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly type = "invalid_request_error",
  ) {
    super(message);
  }
}

const MINIMUM_AMOUNT = 50;

function newId(prefix: string) {
  return `${prefix}_${crypto.randomUUID().replaceAll("-", "")}`;
}

function total(items: { amount: number }[]) {
  return items.reduce((sum, { amount }) => sum + amount, 0);
}

function file<Item>(index: Map<string, Item[]>, item: Item, ...keys: (string | null)[]) {
  for (const key of keys) if (key) index.set(key, [...index.get(key) ?? [], item]);
}

/** The books of a Stripe account, in Stripe's own units. They share no code with Usher, so they can witness for it. */
export class FakeAccount {
  readonly sessions: FakeSession[] = [];
  readonly refunds: FakeMovement[] = [];
  readonly disputes: FakeMovement[] = [];
  /** The status of each payment intent. */
  readonly intents = new Map<string, string>();
  /** The status that new refunds get. */
  refundStatus: "succeeded" | "pending" = "succeeded";
  /** By a session's id, its reference and its payment intent. A long simulation has too many to search. */
  readonly #sessionsBy = new Map<string, FakeSession[]>();
  readonly #movementsBy = new Map<string, FakeMovement[]>();

  constructor(private readonly emit: (event: FakeEvent) => void) {}

  /** The books as JSON, for `reopen`. */
  books() {
    const { sessions, refunds, disputes } = this;
    return structuredClone({ sessions, refunds, disputes, intents: [...this.intents] });
  }

  reopen(books: ReturnType<FakeAccount["books"]>) {
    const { sessions, refunds, disputes, intents } = structuredClone(books);
    this.sessions.push(...sessions);
    this.refunds.push(...refunds);
    this.disputes.push(...disputes);
    for (const session of sessions) {
      file(this.#sessionsBy, session, session.id, session.client_reference_id, session.payment_intent);
    }
    for (const each of [...refunds, ...disputes]) file(this.#movementsBy, each, each.payment_intent);
    for (const [id, status] of intents) this.intents.set(id, status);
  }

  /** Everything that was charged, or that one order was. */
  charged(order?: OrderLike) {
    return total(this.#paid(order).map((session) => ({ amount: session.amount_total })));
  }

  /** Refunds that have not failed. */
  refunded(order?: OrderLike) {
    return total(this.#of("refund", order).filter((refund) => refund.status !== "failed"));
  }

  /** What the account still has, after refunds and the disputes that it has not won. */
  kept(order?: OrderLike) {
    const lost = this.#of("dispute", order).filter(({ status }) => !/^(won|warning_)/.test(status));
    return this.charged(order) - this.refunded(order) - total(lost);
  }

  /** The latest with this id, reference or payment intent. */
  findSession(key: string) {
    return this.#sessionsBy.get(key)?.at(-1);
  }

  sessionOf({ reference }: OrderLike) {
    const session = this.findSession(reference);
    assert(session, `Stripe has no session for ${reference}.`);
    return session;
  }

  /** The buyer pays. False if the page has closed. A `delayed` method waits for `settle`. */
  pay(order: OrderLike, { delayed = false } = {}) {
    return this.paySession(this.sessionOf(order), delayed);
  }

  paySession(session: FakeSession, delayed = false) {
    if (session.status !== "open") return false;
    session.status = "complete";
    session.payment_status = delayed ? "unpaid" : "paid";
    this.intents.set(session.payment_intent = newId("pi"), delayed ? "processing" : "succeeded");
    file(this.#sessionsBy, session, session.payment_intent);
    this.#announce("checkout.session.completed", session);
    return true;
  }

  /** The buyer is given a voucher to pay in a shop, which waits for `settle`. */
  giveVoucher(order: OrderLike) {
    this.pay(order, { delayed: true });
    this.intents.set(this.sessionOf(order).payment_intent!, "requires_action");
  }

  settle(order: OrderLike, outcome: "succeeded" | "failed") {
    const session = this.sessionOf(order);
    if (outcome === "succeeded") session.payment_status = "paid";
    this.intents.set(session.payment_intent!, outcome === "succeeded" ? outcome : "requires_payment_method");
    this.#announce(`checkout.session.async_payment_${outcome}`, session);
  }

  refundInDashboard(order: OrderLike, amount: number) {
    return this.createRefund(this.sessionOf(order).payment_intent!, amount, {});
  }

  finishRefund(refund: FakeMovement, status: "succeeded" | "failed") {
    Object.assign(refund, { status }, status === "failed" && { failure_reason: "expired_or_canceled_card" });
    this.#announce(status === "failed" ? "refund.failed" : "refund.updated", refund);
  }

  /** A status that starts with "warning_" makes it an inquiry. */
  dispute(order: OrderLike, status = "needs_response") {
    const { payment_intent, amount_total: amount, currency } = this.sessionOf(order);
    const dispute: FakeMovement = {
      ...{ id: newId("du"), object: "dispute", payment_intent: payment_intent!, amount, currency, status },
      metadata: {},
    };
    this.disputes.push(dispute);
    file(this.#movementsBy, dispute, payment_intent);
    this.#announce("charge.dispute.created", dispute);
    return dispute;
  }

  closeDispute(dispute: FakeMovement, status: "won" | "lost") {
    this.#announce("charge.dispute.closed", Object.assign(dispute, { status }));
  }

  createSession(form: URLSearchParams, origin: string) {
    const amount = Number(form.get("line_items[0][price_data][unit_amount]"));
    const currency = form.get("line_items[0][price_data][currency]")!;
    const lifeSeconds = Number(form.get("expires_at")) - Date.now() / 1000;
    const step = /isk|ugx/.test(currency) ? 100 : /bhd|jod|kwd|omr|tnd/.test(currency) ? 10 : 1;
    if (!(lifeSeconds >= 1800 && lifeSeconds <= 86_400)) {
      throw new StripeRefusal(400, "parameter_invalid", "A session must last from 30 minutes to 24 hours.");
    }
    if (amount % step !== 0) throw new StripeRefusal(400, "parameter_invalid", `Use a multiple of ${step}.`);
    if (amount < MINIMUM_AMOUNT) {
      throw new StripeRefusal(400, "amount_too_small", "The total is below the minimum.");
    }
    const id = newId("cs_test");
    const session: FakeSession = {
      id,
      object: "checkout.session",
      url: `${origin}/pay/${id}`,
      status: "open",
      payment_status: "unpaid",
      payment_intent: null,
      amount_total: amount,
      currency,
      client_reference_id: form.get("client_reference_id")!,
      metadata: metadataOf(form),
      success_url: form.get("success_url")!,
      cancel_url: form.get("cancel_url")!,
    };
    this.sessions.push(session);
    file(this.#sessionsBy, session, id, session.client_reference_id);
    return session;
  }

  expireSession(session: FakeSession) {
    if (session.status !== "open") {
      throw new StripeRefusal(400, "session_not_open", "Only an open session can expire.");
    }
    this.#announce("checkout.session.expired", Object.assign(session, { status: "expired" }));
    return session;
  }

  createRefund(payment_intent: string, amount: number, metadata: Record<string, string>) {
    const session = this.findSession(payment_intent);
    if (session?.payment_status !== "paid") {
      throw new StripeRefusal(404, "resource_missing", "No such payment.");
    }
    const kept = this.kept({ reference: session.client_reference_id });
    if (amount > kept) throw new StripeRefusal(400, "charge_already_refunded", "That is more than is left.");
    const refund: FakeMovement = {
      ...{ id: newId("re"), object: "refund", payment_intent, amount, metadata },
      currency: session.currency,
      status: this.refundStatus,
    };
    this.refunds.push(refund);
    file(this.#movementsBy, refund, payment_intent);
    this.#announce("refund.created", refund);
    const amount_refunded = this.refunded({ reference: session.client_reference_id });
    this.#announce("charge.refunded", {
      object: "charge",
      payment_intent,
      amount_refunded,
      currency: session.currency,
    });
    return refund;
  }

  #paid(order?: OrderLike) {
    const sessions = order ? this.#sessionsBy.get(order.reference) ?? [] : this.sessions;
    return sessions.filter((session) => session.payment_status === "paid");
  }

  #of(kind: FakeMovement["object"], order?: OrderLike) {
    return this.#paid(order).flatMap((session) => this.#movementsBy.get(session.payment_intent!) ?? [])
      .filter(({ object }) => object === kind);
  }

  #announce(type: string, object: object) {
    this.emit({ id: newId("evt"), object: "event", type, data: { object: structuredClone(object) } });
  }
}

export function metadataOf(form: URLSearchParams) {
  return Object.fromEntries(
    [...form].filter(([name]) => name.startsWith("metadata[")).map((
      [name, value],
    ) => [name.slice(9, -1), value]),
  );
}
