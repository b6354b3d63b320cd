import assert from "node:assert/strict";
import { audit } from "@/lib/audit/audit.ts";
import { keepSums } from "@/lib/books/sums.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { openSession } from "@/lib/staff/sessions.ts";
import { Rig } from "./rig.ts";
import { below, type Scenario, whole } from "./scenario.ts";
import { fillYearOfOrders } from "./year_of_orders.ts";

const ORDERS = 200_000;
const TARGET_MS = 1_000;

/** A year of the books over HTTP, one request at a time, once the server has caught up with the ledger. */
export const BOOKS: Scenario = {
  async open(stack) {
    const { db, usherPort, token } = await Rig.open(stack, { settings: { DEMO: "false" } });
    await fillYearOfOrders(db, ORDERS);
    const began = performance.now();
    // The server's own timer may have the turn.
    while (
      (await db.sql`select from ledger_summed where last_entry = (select max(id) from ledger)`).count === 0
    ) {
      await keepSums(db);
    }
    const summingMs = performance.now() - began;
    // The rounds only read, so one audit holds for them all.
    assert.deepEqual((await audit(db)).flatMap(({ findings }) => findings), []);
    const [{ from, to, amount, showId }] = await db.sql`
      select min(day)::text as from, max(day)::text as to, sum(amount) as amount,
        (select show_id from events order by id limit 1) as show_id
      from ledger`;
    const { secret } = await db.transaction({}, async (tx) => {
      const [{ id }] = await tx`
        insert into staff (email, name, role, password_hash) values ('books@example.org', 'Bookkeeper', 'manager', '')
        returning id`;
      return await openSession(tx, id, { client: "127.0.0.1", userAgent: "" }, false);
    });

    async function timed(path: string, check?: (text: string) => void): Promise<number> {
      const headers: HeadersInit = path.startsWith("/api/")
        ? { authorization: `Bearer ${token}` }
        : { cookie: `usher_session=${secret}` };
      const start = performance.now();
      const response = await fetch(`http://127.0.0.1:${usherPort}${path}`, { headers, redirect: "manual" });
      const text = await response.text();
      const ms = performance.now() - start;
      assert.equal(response.status, 200, text);
      check?.(text);
      return ms;
    }

    const year = `from=${from}&to=${to}`;
    return async () => ({
      takingsMs: await timed(
        `/api/v1/takings?${year}`,
        (text) => assert.equal(totalOf(JSON.parse(text).items), amount),
      ),
      pageMs: await timed(`/admin/books?${year}`),
      csvMs: await timed(`/api/v1/takings.csv?${year}`),
      entriesMs: await timed(`/admin/books/entries?${year}`),
      journalMs: await timed(`/api/v1/journal.csv?${year}`),
      owedMs: await timed("/api/v1/owed"),
      settlementMs: await timed(`/api/v1/shows/${showId}/settlements`),
      summingMs,
    });
  },
  rows: (median) => [
    below(`A year's takings at ${whole(ORDERS)} orders, ms`, median.takingsMs, TARGET_MS),
    below("The same as a page, ms", median.pageMs, TARGET_MS),
    below("The same as CSV, ms", median.csvMs, TARGET_MS),
  ],
};
