import assert from "node:assert/strict";
import { lastDue } from "@/lib/backup/schedule.ts";
import type { Kept } from "@/lib/backup/status.ts";
import { pastTheirTime, toFree } from "@/lib/backup/thinning.ts";

const night = (day: number) => new Date(Date.UTC(2031, 0, 1 + day, 3));

function backup(day: number, fields: Partial<Kept> = {}): Kept {
  const [id, takenAt] = [String(day), night(day)];
  return {
    id,
    name: id,
    reason: "nightly",
    takenAt,
    bytes: 10,
    checkedAt: takenAt,
    orders: 0,
    problem: null,
    ...fields,
  };
}

const failed = (day: number) =>
  backup(day, { checkedAt: null, problem: { code: "not_restored", detail: "" } });

Deno.test("years of nights leave a week of days, a month of weeks and a year of months", () => {
  let kept: Kept[] = [];
  for (let day = 0; day < 900; day++) {
    kept.unshift(backup(day));
    const going = pastTheirTime(kept, night(day));
    kept = kept.filter((each) => !going.includes(each));
    if (day < 400) continue;
    const ages = kept.map(({ id }) => day - Number(id));
    assert.deepEqual(ages.slice(0, 7), [0, 1, 2, 3, 4, 5, 6]);
    assert.ok(ages.length <= 26 && ages.at(-1)! > 330 && ages.at(-1)! < 365, String(ages));
    assert.ok(ages.slice(1).every((age, index) => age - ages[index] <= (age < 35 ? 7 : 28)), String(ages));
  }
});

Deno.test("an upgrade's backup stays for 90 days", () => {
  const kept = [backup(4), backup(3), backup(2), backup(1, { reason: "upgrade" })];
  assert.deepEqual([pastTheirTime(kept, night(90)), pastTheirTime(kept, night(91))], [[], [kept[3]]]);
});

Deno.test("neither age nor a full disk takes the last good backup", () => {
  const kept = [failed(4), failed(3), backup(2), failed(1), failed(0)];
  assert.deepEqual(pastTheirTime(kept, night(5000)).map(({ id }) => id), ["3", "1", "0"]);
  const freeing = (bytes: number) => toFree(kept, bytes)?.map(({ id }) => id);
  assert.deepEqual([-5, 11, 30, 31].map(freeing), [[], ["0", "1"], ["0", "1", "3"], undefined]);
});

Deno.test("the night's backup is due at three on the seller's clock, also when the clocks skip that hour", () => {
  const due = (now: string) => lastDue(new Date(now), "Europe/Helsinki").toISOString().slice(0, 16);
  assert.deepEqual(
    ["2031-01-10T00:59Z", "2031-01-10T01:00Z", "2031-03-30T12:00Z"].map(due),
    ["2031-01-09T01:00", "2031-01-10T01:00", "2031-03-30T01:00"],
  );
});
