import assert from "node:assert/strict";
import * as fc from "fast-check";
import { idsOf, sectionOf, unpackRows } from "@/browser/seat_map/seats.ts";
import { findBest } from "@/lib/inventory/best_available.ts";
import { findLoneSeat } from "@/lib/inventory/single_seats.ts";
import { View } from "@/lib/inventory/view.ts";
import { carryIds } from "@/lib/venues/carry_ids.ts";
import { Hall } from "@/lib/venues/hall.ts";
import { hallMap } from "@/lib/venues/hall_map.ts";
import { labelKey, matchHalls, nextLineage, withKeys } from "@/lib/venues/match_plans.ts";
import { type Plan, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { checkPlan } from "@/lib/venues/plan_schema.ts";
import { gridPlan } from "../support/plans.ts";
import { FLOOR } from "./support.ts";

const KINDS = [
  "add",
  "remove",
  "renumber",
  "swap",
  "row",
  "resize",
  "area",
  "upload",
  "take",
  "take",
] as const;
const edits = fc.array(fc.record({ kind: fc.constantFrom(...KINDS), a: fc.nat(99), b: fc.nat(99) }), {
  minLength: 8,
  maxLength: 30,
});

/** A seat's category is never edited here, so it serves as a serial number that tells which chair it is. */
Deno.test("over any edits, a chair keeps its id in an event, and no id is given twice", async () => {
  await fc.assert(
    fc.asyncProperty(edits, async (steps) => {
      let serial = 0;
      const grid = gridPlan(3, 4);
      const seats = grid.seats.map((seat) => ({ ...seat, category: `chair ${++serial}` }));
      let venue = new Hall(1, { ...grid, seats, standing: [FLOOR] });
      let event = venue;
      let planId = 1;
      const everUsed = new Set(event.ids);
      for (const { kind, a, b } of steps) {
        if (kind !== "take") {
          const plan = withKeys(venue);
          edit(plan, kind, a, b, `chair ${++serial}`);
          const checked = checkPlan(plan);
          venue = new Hall(++planId, checked.plan, await nextLineage(venue, checked.plan, checked.keys));
          continue;
        }
        const sold = new Set(event.standingSections[0].ids.filter((id) => (id * (a + 1)) % 7 < 2));
        const carried = carryIds(event, venue, await matchHalls(event, venue), (id) => Number(sold.has(id)));
        const next = new Hall(++planId, venue.plan, venue.lineage, carried);
        assertCarried(event, next, sold);
        assert.deepEqual(carried.addedIds, [...next.ids].filter((id) => !event.has(id)));
        assert.deepEqual(carried.removedIds, [...event.ids].filter((id) => !next.has(id)));
        for (const id of carried.addedIds) {
          assert.ok(!everUsed.has(id) && everUsed.add(id), `${id} is used again`);
        }
        assertActsAsUnnumbered(next, venue, 1 + b % 5);
        event = next;
      }
    }),
    { seed: 13, numRuns: 150 },
  );
});

function edit(plan: Plan, kind: string, a: number, b: number, category: string) {
  const { seats, standing: [area] } = plan;
  const [seat, other] = [seats[a % seats.length], seats[b % seats.length]];
  const row = seats.filter(({ row }) => row === seat.row);
  // Few names, so that those of removed seats come back.
  const number = ["1", "2", "3", "4", "5", "6"].find((name) => row.every((each) => each.number !== name));
  if (kind === "add" && number) {
    for (const each of row) if (each.x >= seat.x && each !== seat) each.x += SEAT_PITCH;
    seats.push({ ...seat, x: seat.x + SEAT_PITCH, number, category, key: undefined });
  } else if (kind === "remove" && seats.length > 1) seats.splice(seats.indexOf(seat), 1);
  else if (kind === "renumber" && number) seat.number = number;
  else if (kind === "swap" && other.row === seat.row) {
    [seat.number, other.number] = [other.number, seat.number];
  } else if (kind === "row") { for (const each of row) each.row = category; }
  else if (kind === "resize") area.capacity = 1 + b % 15;
  else if (kind === "area") area.section = category;
  else if (kind === "upload") { for (const each of [...seats.reverse(), area]) delete each.key; }
}

function assertCarried(before: Hall, after: Hall, sold: Set<number>) {
  assert.equal(new Set(after.ids).size, after.size);
  const chairs = (hall: Hall) =>
    new Map(hall.plan.seats.map(({ category }, index) => [category, hall.ids[index]]));
  const [old, now] = [chairs(before), chairs(after)];
  for (const [chair, id] of now) {
    // A new chair is taken for one that has gone only if it has that one's name.
    const namesake = [...old].find(([gone, oldId]) =>
      !now.has(gone) && labelKey(before.place(oldId)) === labelKey(after.place(id))
    );
    const expected = old.get(chair) ?? namesake?.[1];
    if (expected) assert.equal(id, expected, chair);
    else assert.ok(id > before.lastId, chair);
  }
  const [[was], [is]] = [before.standingSections, after.standingSections];
  const kept = [...was.ids].filter((id) => is.ids.includes(id));
  assert.equal(kept.length, Math.min(was.ids.length, is.ids.length));
  assert.equal(kept.filter((id) => sold.has(id)).length, Math.min(sold.size, kept.length));
}

/** The map, best available and the single-seat rule come to the same places as with ids that are positions. */
function assertActsAsUnnumbered(hall: Hall, plain: Hall, count: number) {
  const map = hallMap(hall);
  assert.deepEqual(map.sections.flatMap(idsOf), [...hall.ids]);
  for (let id = 1; id <= hall.lastId; id++) assert.equal(sectionOf(map, id) >= 0, hall.has(id));
  for (
    const { id, number, row, category } of map.seats.flatMap((each) => unpackRows(map, each)).flatMap((
      { seats },
    ) => seats)
  ) {
    const place = hall.place(id);
    assert.deepEqual([row.name, number, map.categories[category]], [place.row, place.number, place.category]);
  }
  const [found, expected] = [hall, plain].map(({ ids, plan, lineage, planId, sourceId, lastId }) => {
    const seats = plan.seats.map((seat) => ({ ...seat, category: "All" }));
    const idRuns = [...ids.subarray(0, seats.length)].flatMap((id) => [id, 1]);
    const view = new View(
      new Hall(planId, { ...plan, seats, standing: [] }, lineage, { sourceId, idRuns, lastId }),
    );
    const isOpen = (id: number) => view.isOpen(id);
    const best = findBest({ view, isOpen, avoidSingles: true }, { count })?.placeIds ?? [];
    const lone = findLoneSeat(view, [...view.hall.ids.subarray(1, 3)], isOpen) ?? 0;
    return [...best, lone].map((id) => view.hall.indexOf(id));
  });
  assert.deepEqual(found, expected);
}
