import assert from "node:assert/strict";
import { receiptOf } from "../fixtures/upgrade/recording.ts";
import { OWNER } from "../fixtures/upgrade/scene.ts";
import { RECORD, type Upgraded } from "./released.ts";
import { assertSameAnswers, FAULTY } from "./same_answers.ts";

const CALLS = {
  "each order": /^GET \/orders\/[\w-]+$/,
  "each order's refunds": /\/refunds$/,
  "each order that staff find": /\?q=/,
  "each hold": /\/holds\//,
  "each event, its seats, codes and waitlist": /\/events\/[\w-]+(\/seats|\/promos|\/waitlist.*)?$/,
  "each ticket list": /\/tickets(\.csv)?$/,
  "each cancellation": /\/cancellation$/,
  "each report": /\/report$/,
};

/** The release's last totals left out disputes and debts, and took off money that had paid for nothing. */
const NEW_LAST_TOTALS = {
  paidTwice: "€26.50",
  disputeOpen: "€0.00",
  disputeLost: "€0.00",
  disputeVoided: "€0.00",
  disputeWonVoided: "€0.00",
  disputedExchange: "€15.00",
  failed: "€26.50",
  nettedOwed: "€0.00",
  splitDebt: "€0.00",
};

/** A receipt's number, its total as sold, and its last total. */
function gistOf(receipt: string | null) {
  if (!receipt) return null;
  const totals = receipt.split("\n").filter((line) => line.includes("Total"))
    .map((line) => /-?[€¥][\d.,]+/.exec(line)![0]);
  return [/Receipt \S+/.exec(receipt)![0], totals[0], totals.at(-1)];
}

/** Nothing here changes anything. */
export async function readAgain(t: Deno.TestContext, upgraded: Upgraded) {
  const { house, steps } = upgraded;

  for (const [what, pattern] of Object.entries(CALLS)) {
    await t.step(`${what} reads the same`, () => assertSameAnswers(upgraded, pattern));
  }

  await t.step(
    "each receipt keeps its number and total, and ends on what the tickets are worth",
    async () => {
      const [now, then]: Record<string, unknown>[] = [{}, {}];
      for (const [name, order] of Object.entries(RECORD.orders)) {
        [now[name], then[name]] = [gistOf(await receiptOf(house, order)), gistOf(RECORD.receipts[name])];
      }
      for (const [name, total] of Object.entries(NEW_LAST_TOTALS)) {
        then[name] = gistOf(RECORD.receipts[name])!.with(2, total);
      }
      assert.deepEqual(now, then);
    },
  );

  await t.step("each mailed link answers as it did", async () => {
    const statuses: Record<string, number> = {};
    for (const path in RECORD.linkStatuses) statuses[path] = (await house.request(path)).status;
    assert.deepEqual(statuses, RECORD.linkStatuses);
  });

  await t.step("the owner signs in, can open each order, and finds the same cash in the drawer", async () => {
    const cookie = (await house.post("/login", OWNER)).headers.getSetCookie()[0].split(";")[0];
    const orderPages = Object.values(RECORD.orders).map(({ reference }) => `/admin/orders/${reference}`);
    for (const path of ["/admin", "/admin/system", ...orderPages]) {
      assert.equal((await house.request(path, { headers: { cookie } })).status, 200, path);
    }
    const cashUp = `/admin/cash-up?timeZone=UTC&day=${RECORD.madeAt.slice(0, 10)}`;
    assert.match((await house.request(cashUp, { headers: { cookie } })).text, /€258\.50/);
  });

  await t.step("what the old faults left owes nobody by mistake, and is flagged", async () => {
    for (const name of FAULTY) assert.ok((await steps.found(RECORD.orders[name])).owed <= 0, name);
    for (const names of [["splitDebtFrom", "splitDebt"], ["splitRepaidFrom", "splitRepaid"], ["backTwice"]]) {
      const found = await Promise.all(names.map((name) => steps.found(RECORD.orders[name])));
      assert.ok(found.some(({ flag }) => flag), `${names}`);
    }
    assert.equal((await steps.tryRepay(RECORD.orders.splitDebt, "cash")).body.code, "nothing_owed");
    const owedOn = async (name: string) => (await steps.report({ slug: RECORD.slugs[name] })).owed;
    assert.deepEqual([await owedOn("faultFrom"), await owedOn("faultTo"), await owedOn("netted")], [
      0,
      0,
      7500,
    ]);
  });
}
