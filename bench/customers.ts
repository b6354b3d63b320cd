import { setTimeout as sleep } from "node:timers/promises";
import { clientAddress } from "./connection.ts";
import { Rig } from "./rig.ts";
import { fillYearOfOrders } from "./year_of_orders.ts";

/** Few letters and many matches, whole names, an address, ends of numbers, nobody, and everybody. */
const QUERIES = ["a", "lind", "ada lindqvist", "buyer4711@", "4711", "+358 40 0004711", "xylophone", ""];
const PASSES = 5;
const GIVE_UP_MS = 300_000;

export interface CustomerFigures {
  /** The slowest search while the records were still being made, as they are after an upgrade. */
  whileLinkingMs: number;
  linkingSeconds: number;
  medianMs: number;
  slowestMs: number;
  mailingListMs: number;
}

/** Searches through the API, one at a time, on a database of its own. */
export async function searchCustomers(orders = 200_000): Promise<CustomerFigures> {
  await using stack = new AsyncDisposableStack();
  const rig = await Rig.open(stack);
  await fillYearOfOrders(rig.db, orders);
  let calls = 0;
  async function timed(path: string): Promise<{ ms: number; text: string }> {
    const headers = { "authorization": `Bearer ${rig.token}`, "x-forwarded-for": clientAddress(calls++) };
    const startMs = performance.now();
    const response = await fetch(`http://127.0.0.1:${rig.usherPort}/api/v1${path}`, { headers });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} failed: ${text}`);
    return { ms: performance.now() - startMs, text };
  }
  const search = (): ReturnType<typeof timed> =>
    timed(`/customers?q=${encodeURIComponent(QUERIES[calls % QUERIES.length])}`);

  const startMs = performance.now();
  let whileLinkingMs = 0;
  for (let complete = false; !complete; await sleep(3_000)) {
    if (performance.now() > startMs + GIVE_UP_MS) throw new Error("The orders were not linked in time.");
    const { ms, text } = await search();
    whileLinkingMs = Math.max(whileLinkingMs, ms);
    complete = JSON.parse(text).complete;
  }
  const linkingSeconds = (performance.now() - startMs) / 1000;
  const times: number[] = [];
  while (times.length < PASSES * QUERIES.length) times.push((await search()).ms);
  times.sort((a, b) => a - b);
  await rig.db.transaction(
    { statementTimeoutMs: 0 },
    (tx) => tx`update customers set news = 'agreed' where id % 3 = 0`,
  );
  return {
    whileLinkingMs,
    linkingSeconds,
    medianMs: times[times.length >> 1],
    slowestMs: times[times.length - 1],
    mailingListMs: (await timed("/customers.csv?marketing=true")).ms,
  };
}
