// What a real buyer does: holds, checks out by card, pays, and gets a mail with a PDF.
import { setTimeout as sleep } from "node:timers/promises";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { clientAddress, type Connection } from "./connection.ts";
import { expectStatus, runLoad, shuffledPairs } from "./load.ts";
import { MailSink } from "./mail_sink.ts";
import { type BenchEvent, Rig } from "./rig.ts";
import { askForPair, holdsPath } from "./selling.ts";

const STRIPE_ANSWER_MS = 300;
const LONGEST_SECONDS = 900;
const MAX_AT_ONCE = 1_000;

export interface CardRig {
  rig: Rig;
  stripe: FakeStripe;
  sink: MailSink;
}

export interface CardSale {
  /** Each from the first request. */
  pagesSeconds: number;
  paidSeconds: number;
  mailedSeconds: number;
  calls: number;
  tooMany: number;
}

/** With a `limit`, Stripe keeps it and takes its time, and Usher's settings are the defaults. */
export async function openCardRig(
  stack: AsyncDisposableStack,
  limit?: number,
  processes = 1,
): Promise<CardRig> {
  const [stripe, sink] = [stack.use(new FakeStripe()), stack.use(new MailSink())];
  const settings = { ...stripe.settings, ...sink.settings, STRIPE_CALLS_PER_SECOND: limit ? "" : "100000" };
  if (limit) Object.assign(stripe, { limit, fault: () => stripe.pause(STRIPE_ANSWER_MS) });
  return { rig: await Rig.open(stack, { settings, processes }), stripe, sink };
}

/** Sells every pair of seats. A buyer who fails, or a mail that does not come, ends the benchmark. */
export async function sellByCard(cards: CardRig, seats: number, atOnce = MAX_AT_ONCE): Promise<CardSale> {
  const { rig, stripe, sink } = cards;
  const event = await rig.freshEvent(seats);
  const pairs = shuffledPairs(seats);
  const before = { mails: sink.count, calls: stripe.calls.length + stripe.tooMany, tooMany: stripe.tooMany };
  let [startedMs, lastPageMs] = [0, 0];
  await runLoad({
    port: rig.ushers.map(({ port }) => port),
    count: pairs.length,
    seconds: LONGEST_SECONDS,
    connections: atOnce,
    async step(connection, index): Promise<void> {
      startedMs ||= performance.now();
      const order = await getPaymentPage(connection, event, pairs[index], index);
      lastPageMs = performance.now();
      stripe.pay(order);
      const { body, headers } = stripe.sign(stripe.outbox.pop()!);
      const signature = `stripe-signature: ${headers["stripe-signature"]}\r\n`;
      expectStatus(await connection.post("/webhooks/stripe", `198.19.0.${index % 12}`, body, signature), 200);
    },
  });
  const paidMs = performance.now();
  while (sink.count < before.mails + pairs.length) {
    if (performance.now() > paidMs + LONGEST_SECONDS * 1000) {
      throw new Error(`Only ${sink.count - before.mails} mails came.`);
    }
    await sleep(50);
  }
  const [{ sold }] = await rig.db.sql<
    { sold: number }[]
  >`select count(*) as sold from tickets where status = 'valid'`;
  if (sold !== seats) throw new Error(`Sold ${sold} of ${seats} seats.`);
  await rig.auditAndClear();
  return {
    pagesSeconds: (lastPageMs - startedMs) / 1000,
    paidSeconds: (paidMs - startedMs) / 1000,
    mailedSeconds: (sink.lastAtMs - startedMs) / 1000,
    calls: stripe.calls.length + stripe.tooMany - before.calls,
    tooMany: stripe.tooMany - before.tooMany,
  };
}

async function getPaymentPage(
  connection: Connection,
  event: BenchEvent,
  firstSeat: number,
  index: number,
): Promise<{ reference: string }> {
  const { body } = expectStatus(await askForPair(connection, holdsPath(event), firstSeat, index), 201);
  const path = `/api/v1/holds/${JSON.parse(body.toString()).id}/checkout`;
  const buyer = `{"name":"Buyer ${index}","email":"buyer${index}@example.org","payment":"stripe"}`;
  for (;;) {
    const answer = JSON.parse((await connection.post(path, clientAddress(index), buyer)).body.toString());
    if (answer.paymentUrl) return answer;
    if (answer.code !== "payment_waiting") throw new Error(`A buyer failed: ${JSON.stringify(answer)}`);
    await sleep(answer.retryAfterSeconds * 1000);
  }
}
