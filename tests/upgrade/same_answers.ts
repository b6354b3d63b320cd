import assert from "node:assert/strict";
import { answerTo } from "../fixtures/upgrade/recording.ts";
import { RECORD, type Upgraded } from "./released.ts";

/** The orders and dates that the release's faults got wrong. */
export const FAULTY = ["splitDebtFrom", "splitDebt", "splitRepaidFrom", "splitRepaid", "backTwice"];
const FAULTY_DATES = ["faultFrom", "faultTo", "netted"];

/** `now` without the fields that `then` lacks, since the API may grow. */
function withoutAdditions(now: unknown, then: unknown): unknown {
  if (!now || !then || typeof now !== "object" || typeof then !== "object") return now;
  if (Array.isArray(now)) return now.map((item, index) => withoutAdditions(item, Reflect.get(then, index)));
  return Object.fromEntries(
    Object.entries(then).map(([name, value]) => [
      name,
      name === "tax" && differsByRounding(now, then)
        ? value
        : withoutAdditions(Reflect.get(now, name), value),
    ]),
  );
}

/** The release's reports rounded tax once for a rate. These add up the receipts', which are rounded one by one. */
function differsByRounding(now: { tax?: number }, then: { tax?: number; tickets?: unknown }) {
  return typeof then.tickets === "number" && Math.abs(now.tax! - then.tax!) <= Math.ceil(then.tickets / 2);
}

/** A recorded answer with its deadlines moved as the stored ones were. */
function caughtUp(answer: unknown, shiftMs: number) {
  return JSON.parse(JSON.stringify(answer), (name, value) => {
    if (name === "asOf") return undefined;
    const moves = value && (name === "payBy" || name === "expiresAt");
    return moves ? new Date(Date.parse(value) + shiftMs).toISOString() : value;
  });
}

function isAboutMoneyOf(call: string, names: string[]) {
  return names.some((name) => call === `GET /orders?q=${RECORD.orders[name].reference}`) ||
    FAULTY_DATES.some((name) => new RegExp(`/${RECORD.slugs[name]}/(report|cancellation)`).test(call));
}

/** Makes each recorded call that matches again. Only what staff are told of the faulty orders may differ. */
export async function assertSameAnswers({ house, shiftMs }: Upgraded, pattern: RegExp) {
  const calls = Object.keys(RECORD.answers).filter((call) =>
    pattern.test(call) && !isAboutMoneyOf(call, FAULTY)
  );
  assert.ok(calls.length > 0);
  const [now, then]: Record<string, unknown>[] = [{}, {}];
  for (const call of calls) {
    const about = Object.entries(RECORD.orders).find(([, { id, reference }]) =>
      call.includes(id) || call.includes(reference)
    );
    const expected = caughtUp(RECORD.answers[call], shiftMs);
    const answer = withoutAdditions(await answerTo(house, call), expected);
    if (JSON.stringify(answer) === JSON.stringify(expected)) continue;
    const label = `${about?.[0] ?? ""} ${call}`;
    [now[label], then[label]] = [answer, expected];
  }
  assert.deepEqual(now, then);
}
