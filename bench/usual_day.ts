// What a theatre of 800 seats asks of Usher in a day. Every answer is checked.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { bodyOf, type Client, newAddress } from "@/tests/support/client.ts";
import type { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { shuffledPairs } from "./load.ts";
import type { MailSink } from "./mail_sink.ts";
import type { BenchEvent } from "./rig.ts";
import { seatLines, stadiumPlan } from "./stadium.ts";

export const HALL_SEATS = 800;
const VIEWERS = 500;
const BUYERS_AT_ONCE = 200;
const DOWNLOADS = 40;
const IMPORTED_SEATS = 2_000;
const PATIENCE_MS = 600_000;

export async function until(what: string, isDone: () => boolean | Promise<boolean>): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; !await isDone(); await sleep(1_000)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
  }
}

type Answer = Awaited<ReturnType<Client["request"]>>;

/** As a buyer who is told to wait does. A small machine may be slow, and speed is not what is measured here. */
async function patiently(ask: () => Promise<Answer>): Promise<Answer> {
  let answer!: Answer;
  await until(
    "an answer",
    async () => (answer = await ask()).status !== 503 && answer.body?.code !== "payment_waiting",
  );
  return answer;
}

export class UsualDay {
  #event!: BenchEvent;
  readonly #orders: { id: string }[] = [];

  constructor(private readonly client: Client, private readonly ownerCookie: string) {}

  async importPlan(): Promise<void> {
    const body = seatLines(stadiumPlan(IMPORTED_SEATS));
    const { client } = this;
    bodyOf(
      await client.request("/api/v1/venues?name=Park", { method: "POST", token: client.token, body }),
      201,
    );
  }

  async announce(photo: Uint8Array<ArrayBuffer>): Promise<void> {
    const { client } = this;
    const event = {
      slug: "gala",
      title: "The Gala",
      venueId: 1,
      startsAt: `${new Date().getFullYear() + 1}-06-20T19:30`,
      timeZone: "Europe/Helsinki",
      currency: "EUR",
      prices: [{ category: "*", amount: 4500 }],
      status: "on_sale",
      testMode: true,
    };
    this.#event = bodyOf(await client.staffApi("POST", "/events", event), 201);
    const upload = { method: "PUT", token: client.token, body: photo };
    bodyOf(await client.request("/api/v1/events/gala/image", upload), 200);
  }

  /** Sells the hall out by card, under open seat maps, and waits for every mail with its PDF. */
  async sellOut(stripe: FakeStripe, sink: MailSink): Promise<void> {
    await using maps = new AsyncDisposableStack();
    await Promise.all(Array.from({ length: VIEWERS }, async () => {
      await this.#get("/events/gala");
      const closed = maps.adopt(new AbortController(), (controller) => controller.abort());
      const { status, body } = await fetch(`${this.client.url}/events/gala/live`, {
        headers: { "x-forwarded-for": newAddress() },
        signal: closed.signal,
      });
      assert.equal(status, 200);
      body!.pipeTo(new WritableStream()).catch(() => {});
    }));
    const pairs = shuffledPairs(HALL_SEATS);
    const waiting = pairs.values();
    await Promise.all(Array.from({ length: BUYERS_AT_ONCE }, async () => {
      for (const seat of waiting) await this.#buyPair(stripe, seat);
    }));
    await until("the mail", () => sink.count >= pairs.length);
  }

  async downloadTickets(): Promise<void> {
    for (const { id } of this.#orders.slice(0, DOWNLOADS)) {
      await Promise.all(
        ["tickets.pdf", "receipt.pdf", "tickets.pkpasses"].map((file) => this.#get(`/orders/${id}/${file}`)),
      );
    }
  }

  async readReports(): Promise<void> {
    const [from, to] = [365, 0].map((days) => Temporal.Now.plainDateISO().subtract({ days }));
    const ofYear = [
      "reports",
      "reports/events.csv",
      "reports/sales.csv",
      "books",
      "books/journal.csv",
      "books/entries.csv",
      "documents/list.csv",
    ];
    const others = [
      "",
      "/events",
      "/orders?q=berg",
      "/customers?q=berg",
      "/customers/list.csv",
      "/events/gala/report",
      "/door/gala/list",
    ];
    for (const path of [...ofYear.map((path) => `/${path}?from=${from}&to=${to}`), ...others]) {
      await this.#get(`/admin${path}`, { cookie: this.ownerCookie });
    }
  }

  async askForBackup(): Promise<void> {
    const headers = { cookie: this.ownerCookie };
    bodyOf(await this.client.post("/admin/backups", { intent: "make" }, { headers }), 303);
  }

  async #buyPair(stripe: FakeStripe, seat: number): Promise<void> {
    const { client } = this;
    const hold = bodyOf(await patiently(() => client.tryHold(this.#event, [seat, seat + 1])), 201);
    const buyer = { email: `buyer${seat}@example.org`, payment: "stripe" };
    const { body: order, text } = await patiently(() => client.tryCheckout(hold, buyer));
    assert.ok(order.paymentUrl, text);
    stripe.pay(order);
    const webhook = stripe.outbox.pop()!;
    bodyOf(
      await patiently(() => client.request("/webhooks/stripe", { method: "POST", ...stripe.sign(webhook) })),
      200,
    );
    await this.#get(`/orders/${order.id}`);
    this.#orders.push(order);
  }

  async #get(path: string, headers: Record<string, string> = {}): Promise<void> {
    const { status, text } = await patiently(() => this.client.request(path, { headers }));
    assert.equal(status, 200, `${path}: ${text.slice(0, 500)}`);
  }
}
