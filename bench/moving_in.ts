// deno run -A bench/moving_in.ts [TICKETS]: buyers' holds and pages while a file of 50,000 tickets is imported.
import { setTimeout as sleep } from "node:timers/promises";
import { bodyOf, Client } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { spawnUsher } from "@/tests/support/process.ts";
import { stadiumPlan } from "./stadium.ts";

const TICKETS = Number(Deno.args[0] ?? 50_000);
const TARGET_SECONDS = 60;
const SEATS_FOR_BUYERS = 4_000;
const PAUSE_MS = 100;

const plan = stadiumPlan(TICKETS + SEATS_FOR_BUYERS);
/** Orders of two, each ticket with a barcode. */
const file = [
  "Order code,Status,Email,Attendee name,Product,Price,Ticket secret,Seat zone,Seat row,Seat number",
  ...plan.seats.slice(0, TICKETS).map(({ section, row, number }, index) => {
    const [order, secret] = [index >> 1, crypto.randomUUID().replaceAll("-", "")];
    return `A${order},paid,buyer${order}@example.org,Buyer ${order},Adult,75.00,${secret},${section},${row},${number}`;
  }),
].join("\n");

await using house = await openHouse();
const venueId = await house.addVenue(plan);
const [same, other] = [await house.addEvent({ venueId }), await house.addEvent({ venueId })];
await using usher = await spawnUsher(
  { ...house.environment, PORT: "0", DATABASE_POOL_SIZE: "10" },
  "bin/usher.js",
);
const client = new Client(usher.url, house.token);

/** One buyer after another, each for a seat that the file does not have. */
function buyersOf(event: { slug: string }): { slowestMs: Record<string, number>; buy(): Promise<void> } {
  const slowestMs = { page: 0, hold: 0, checkout: 0 };
  const timed = async <T>(step: keyof typeof slowestMs, call: () => Promise<T>): Promise<T> => {
    const start = performance.now();
    const answer = await call();
    slowestMs[step] = Math.max(slowestMs[step], Math.round(performance.now() - start));
    return answer;
  };
  let seat = plan.seats.length;
  const buy = async (): Promise<void> => {
    bodyOf(await timed("page", () => client.request(`/events/${event.slug}`)), 200);
    const hold = await timed("hold", () => client.hold(event, [seat--]));
    bodyOf(await timed("checkout", () => client.tryCheckout(hold)), 201);
  };
  return { slowestMs, buy };
}

const buyers = { "The same event": buyersOf(same), "Another event": buyersOf(other) };

async function measure(name: string, work: () => Promise<unknown>): Promise<string[]> {
  const start = performance.now();
  let isOver = false;
  for (const { slowestMs } of Object.values(buyers)) {
    Object.assign(slowestMs, { page: 0, hold: 0, checkout: 0 });
  }
  await Promise.all([
    work().finally(() => isOver = true),
    ...Object.values(buyers).map(async ({ buy }) => {
      for (; !isOver; await sleep(PAUSE_MS)) await buy();
    }),
  ]);
  const seconds = (performance.now() - start) / 1000;
  return Object.entries(buyers).map(([where, { slowestMs }]) =>
    `| ${name} | ${seconds.toFixed(1)} | ${seconds < TARGET_SECONDS ? "yes" : "no"} | ${where} | ${
      Object.values(slowestMs).join(" | ")
    } |`
  );
}

async function importFile(expected: number): Promise<void> {
  const path = `/api/v1/bookings/imports?event=${same.slug}`;
  const { tickets } = bodyOf(
    await client.request(path, { method: "POST", token: house.token, body: file }),
    201,
  );
  if (tickets !== expected) throw new Error(`It imported ${tickets} tickets, not ${expected}.`);
}

await measure("Warming up", () => sleep(3_000));
console.log(
  `| While | Seconds | Under ${TARGET_SECONDS} | Buyers of | Slowest page, ms | Slowest hold, ms | Slowest checkout, ms |\n` +
    "|---|--:|---|---|--:|--:|--:|",
);
console.log((await measure("Nothing is imported", () => sleep(5_000))).join("\n"));
console.log(
  (await measure(`${TICKETS.toLocaleString("en")} tickets are imported`, () => importFile(TICKETS))).join(
    "\n",
  ),
);
console.log((await measure("The same file is imported again", () => importFile(0))).join("\n"));
await house.assertInvariants();
console.log("\nThe audit passed.");
