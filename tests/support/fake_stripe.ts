import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  FakeAccount,
  type FakeEvent,
  type FakeSession,
  metadataOf,
  StripeRefusal,
} from "./fake_stripe_account.ts";

/** "refuse" answers 500 and does nothing. "lose_answer" does the work, and then answers 500. */
export type Fault = "refuse" | "lose_answer" | undefined;

export interface Call {
  method: string;
  path: string;
  /** The body and the idempotency key. */
  text: string;
  hasHungUp(): boolean;
}

const WEBHOOK_SECRET = "whsec_fake";

/**
 * Stripe on loopback. Open it before the house: `openHouse(stripe.settings)`. Its webhooks wait in
 * `outbox` until `deliver` is called, so a test decides whether, when, how often and in what order they come.
 */
export class FakeStripe extends FakeAccount {
  readonly outbox: FakeEvent[];
  readonly calls: Call[] = [];
  /** Asked before each API call. To be slow, wait in it. */
  fault: (call: Call) => Fault | Promise<Fault> = () => undefined;
  /** Calls a second to one endpoint, and four times as many in all. More are answered 429. */
  limit = Infinity;
  /** How many calls got a 429. */
  tooMany = 0;
  /** Where its payment pages are, as with an account's own domain for Checkout. */
  pagesUrl: string | undefined;
  readonly #recentMs = new Map<string, number[]>();
  readonly #answers = new Map<string, { body: string; answer?: string }>();
  readonly #closing = new AbortController();
  readonly #server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => this.#handle(request),
  );
  readonly url = `http://127.0.0.1:${this.#server.addr.port}`;
  readonly settings = {
    STRIPE_SECRET_KEY: "sk_test_fake",
    STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
    STRIPE_API_URL: this.url,
    STRIPE_CALLS_PER_SECOND: "10000",
  };

  constructor() {
    const outbox: FakeEvent[] = [];
    super((event) => outbox.push(event));
    this.outbox = outbox;
  }

  /** For use in `fault`. It ends early when the fake closes. */
  pause(ms: number): Promise<undefined> {
    return sleep(ms, undefined, { signal: this.#closing.signal }).catch(() => undefined);
  }

  forgetIdempotencyKeys() {
    this.#answers.clear();
  }

  /** Sends what is waiting, or the given events, one by one. What Usher does not take goes back in the outbox. */
  async deliver(usher: { url: string }, events = this.outbox.splice(0)) {
    let failures = 0;
    for (const event of events) {
      if (await this.send(usher, event).catch(() => 0) === 200) continue;
      this.outbox.push(event);
      failures++;
    }
    return { events, failures };
  }

  /** Posts one signed event, and gives the status of the answer. */
  async send(...args: Parameters<FakeStripe["post"]>) {
    return (await this.post(...args)).status;
  }

  sign(event: object, { secret = WEBHOOK_SECRET, ageSeconds = 0 } = {}) {
    const body = JSON.stringify(event);
    const time = Math.floor(Date.now() / 1000) - ageSeconds;
    const signature = createHmac("sha256", secret).update(`${time}.${body}`).digest("hex");
    return {
      body,
      headers: { "content-type": "application/json", "stripe-signature": `t=${time},v1=${signature}` },
    };
  }

  async post(usher: { url: string }, ...signing: Parameters<FakeStripe["sign"]>) {
    const response = await fetch(`${usher.url}/webhooks/stripe`, {
      method: "POST",
      ...this.sign(...signing),
    });
    const text = await response.text();
    return { status: response.status, text, body: text.startsWith("{") ? JSON.parse(text) : undefined };
  }

  async [Symbol.asyncDispose]() {
    this.#closing.abort();
    await this.#server.shutdown();
  }

  async #handle(request: Request) {
    const url = new URL(request.url);
    try {
      const body = await request.text();
      if (url.pathname.startsWith("/pay/")) {
        return this.#payPage(request.method, this.#session(url.pathname.slice(5)));
      }
      if (!request.headers.get("authorization")?.startsWith("Bearer sk_")) {
        throw new StripeRefusal(401, "api_key_invalid", "Invalid API key.");
      }
      this.#count(`${request.method} ${url.pathname.replace(/cs_test_\w+/, "")}`);
      const answer = await this.#once(
        request.method,
        url,
        body,
        request.headers.get("idempotency-key"),
        () => request.signal.aborted,
      );
      return new Response(answer, { headers: { "content-type": "application/json" } });
    } catch (error) {
      const { status = 500, code, message, type } = error as StripeRefusal;
      return Response.json({ error: { type, code, message } }, { status });
    }
  }

  /** The strictest reading of the limits: no second, wherever it starts, may hold more. */
  #count(endpoint: string) {
    if (this.limit === Infinity) return;
    const [own, all] = [endpoint, "all"].map((name) =>
      (this.#recentMs.get(name) ?? []).filter((atMs) => atMs > performance.now() - 1000)
    );
    if (own.length >= this.limit || all.length >= 4 * this.limit) {
      this.tooMany++;
      throw new StripeRefusal(429, "rate_limit", "Too many requests.");
    }
    this.#recentMs.set(endpoint, [...own, performance.now()]).set("all", [...all, performance.now()]);
  }

  /** Stripe's rules for an idempotency key: one run at a time, the same parameters, and the first answer again. */
  async #once(method: string, url: URL, body: string, key: string | null, hasHungUp: () => boolean) {
    const call = { method, path: url.pathname, text: `${body} ${key}`, hasHungUp };
    this.calls.push(call);
    const earlier = key ? this.#answers.get(key) : undefined;
    if (earlier && earlier.body !== body) {
      throw new StripeRefusal(
        400,
        "key_reused",
        "This key was used with other parameters.",
        "idempotency_error",
      );
    }
    if (earlier && !earlier.answer) {
      throw new StripeRefusal(409, "idempotency_key_in_use", "This key is in use.");
    }
    const entry = earlier ?? { body };
    if (key) this.#answers.set(key, entry);
    try {
      const fault = await this.fault(call);
      if (fault !== "refuse") {
        entry.answer ??= JSON.stringify(this.#route(method, url, new URLSearchParams(body)));
      }
      if (fault) throw new StripeRefusal(500, "", "Something went wrong at Stripe.", "api_error");
      return entry.answer;
    } finally {
      if (key && !entry.answer) this.#answers.delete(key);
    }
  }

  #route(method: string, { pathname, searchParams }: URL, form: URLSearchParams): object {
    const id = /cs_test_\w+/.exec(pathname)?.[0] ?? "";
    const listOf = (items: { payment_intent: string | null }[]) => ({
      object: "list",
      has_more: false,
      data: items.filter((item) => item.payment_intent === searchParams.get("payment_intent")),
    });
    switch (`${method} ${id ? pathname.replace(id, ":id") : pathname}`) {
      case "POST /v1/checkout/sessions":
        return this.createSession(form, this.pagesUrl ?? this.url);
      case "GET /v1/checkout/sessions":
        return listOf(this.sessions);
      case "GET /v1/checkout/sessions/:id": {
        const session = this.#session(id);
        const intent = session.payment_intent;
        const expand = intent && [...searchParams.values()].includes("payment_intent");
        return {
          ...session,
          payment_intent: expand ? { id: intent, status: this.intents.get(intent) } : intent,
        };
      }
      case "POST /v1/checkout/sessions/:id/expire":
        return this.expireSession(this.#session(id));
      case "POST /v1/refunds":
        return this.createRefund(form.get("payment_intent")!, Number(form.get("amount")), metadataOf(form));
      case "GET /v1/refunds":
        return listOf(this.refunds);
      default:
        throw new StripeRefusal(404, "resource_missing", `The fake has no ${method} ${pathname}.`);
    }
  }

  #session(id: string) {
    const session = this.findSession(id);
    if (!session) throw new StripeRefusal(404, "resource_missing", "No such session.");
    return session;
  }

  #payPage(method: string, session: FakeSession) {
    if (method === "POST" && this.paySession(session)) return Response.redirect(session.success_url, 303);
    const action = session.status === "open"
      ? `<form method="post"><button>Pay</button></form>`
      : "<p>Closed</p>";
    const html = `<!DOCTYPE html><html lang="en"><title>Fake Stripe</title><main>
      <h1>${session.amount_total} ${session.currency}</h1>${action}<a href="${session.cancel_url}">Back</a></main>`;
    return new Response(html, { headers: { "content-type": "text/html" } });
  }
}
