import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findBest, type Wish } from "@/lib/inventory/best_available.ts";
import { decodeRuns, encodeRuns } from "@/lib/inventory/runs.ts";
import { findLoneSeat } from "@/lib/inventory/single_seats.ts";
import { View } from "@/lib/inventory/view.ts";
import { Hall } from "@/lib/venues/hall.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { assertRefused } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

/** A row a string: "." is free, "x" sold, "w" a free wheelchair place, "b" a free seat in Budget, " " an aisle. */
function viewOf(...rows: string[]) {
  const grid = gridPlan(rows.length, rows[0].length);
  const marks = [...rows.join("")];
  const seats = grid.seats
    .map((seat, index) => ({
      ...seat,
      accessible: marks[index] === "w",
      category: marks[index] === "b" ? "Budget" : "Stalls",
    }))
    .filter((_, index) => marks[index] !== " ");
  const view = new View(new Hall(1, { ...grid, seats } satisfies Plan));
  const sold = marks.filter((mark) => mark !== " ").flatMap((mark, index) => mark === "x" ? index + 1 : []);
  view.learn(sold.map((id) => ({ id, state: "sold", heldUntilMs: null, version: 1 })));
  return view;
}

function best(view: View, wish: Wish, avoidSingles = true) {
  return findBest({ view, avoidSingles, isOpen: (id) => view.isOpen(id) }, wish);
}

const lone = (view: View, selection: number[]) => findLoneSeat(view, selection, (id) => view.isOpen(id));

Deno.test("best available is nearest the stage and the centre", () => {
  assert.deepEqual(best(viewOf("........", "........"), { count: 2 }), { placeIds: [4, 5], split: false });
  assert.deepEqual(best(viewOf("xxxxxxxx", "........"), { count: 2 })?.placeIds, [12, 13]);
});

Deno.test("after a collision, the choice is by lot among the best few rows, however few are left", () => {
  const view = viewOf("..", "..", "..", "..");
  const drawn = (spread: number) => {
    const search = { view, spread, avoidSingles: true, isOpen: (id: number) => view.isOpen(id) };
    return new Set(Array.from({ length: 500 }, () => findBest(search, { count: 2 })!.placeIds[0]));
  };
  assert.deepEqual(drawn(3), new Set([1, 3, 5]));
  assert.deepEqual(drawn(729), new Set([1, 3, 5, 7]));
});

Deno.test("best available keeps to the price band and to one side of an aisle", () => {
  assert.deepEqual(best(viewOf("......", "bbbbbb"), { count: 2, category: "Budget" })?.placeIds, [9, 10]);
  assert.deepEqual(best(viewOf("xxx. .xxx", "..xx xxxx"), { count: 2 })?.placeIds, [9, 10]);
});

Deno.test("best available leaves no lone seat if it can help it", () => {
  assert.deepEqual(best(viewOf("xx...xx", "..xxxxx"), { count: 2 })?.placeIds, [8, 9]);
  assert.equal(best(viewOf("xx...xx"), { count: 2 })?.split, false);
});

Deno.test("wheelchair places go only to those who ask, with the seats beside them", () => {
  assert.equal(best(viewOf("xww."), { count: 2 }), null);
  assert.deepEqual(best(viewOf("......", "w....."), { count: 2, accessible: true }), {
    placeIds: [7, 8],
    split: false,
  });
});

Deno.test("with no block big enough, the fewest groups are offered as a split", () => {
  const pick = best(viewOf(".x...x.", "x..xxxx"), { count: 5 })!;
  assert.deepEqual([pick.split, pick.placeIds.toSorted((a, b) => a - b)], [true, [3, 4, 5, 9, 10]]);
});

Deno.test("a selection may not leave a lone seat, unless there is no alternative", () => {
  assert.equal(lone(viewOf("......"), [2, 3]), 1);
  assert.equal(lone(viewOf("......"), [1, 3]), 2);
  assert.equal(lone(viewOf("......"), [3, 4]), null);
  assert.equal(lone(viewOf("xx..xx"), [3]), null);
  assert.equal(lone(viewOf("x...xx", "bbbbbb"), [2, 3]), null);
  assert.equal(lone(viewOf("xx..xx", ".xxxxx"), [3]), 4);
});

Deno.test("for any hall, best available gives open seats, together whenever a block is big enough", async () => {
  const row = fc.string({ unit: fc.constantFrom(".", ".", ".", "x", "x", "w"), minLength: 9, maxLength: 9 });
  const halls = fc.array(row, { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.property(halls, fc.integer({ min: 1, max: 7 }), fc.boolean(), (rows, count, avoidSingles) => {
      const marks = rows.join("");
      const view = viewOf(...rows);
      const pick = best(view, { count }, avoidSingles);
      assert.equal(pick !== null, marks.split(".").length - 1 >= count);
      if (!pick) return;
      assert.equal(new Set(pick.placeIds).size, count);
      assert.ok(pick.placeIds.every((id) => marks[id - 1] === "."));
      assert.equal(pick.split, !rows.some((seats) => seats.includes(".".repeat(count))));
      if (pick.split) return;
      assert.equal(new Set(pick.placeIds.map((id) => view.hall.place(id).row)).size, 1);
      assert.equal(Math.max(...pick.placeIds) - Math.min(...pick.placeIds), count - 1);
      if (avoidSingles) assert.equal(lone(view, pick.placeIds), null);
    }),
    { seed: 7, numRuns: 500 },
  );
});

Deno.test("any set of places survives being written as runs", async () => {
  await fc.assert(
    fc.property(
      fc.uniqueArray(fc.oneof(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 200_000 }))),
      (set) => {
        const ids = set.toSorted((a, b) => a - b);
        assert.deepEqual(decodeRuns(encodeRuns(ids)), ids);
      },
    ),
    { seed: 7 },
  );
});

Deno.test("over HTTP", async (t) => {
  await using house = await openHouse();

  await t.step("simultaneous askers all get seats, and different ones", async () => {
    const event = await house.addEvent({ plan: gridPlan(10, 20), avoidSingleSeats: true });
    const holds = await Promise.all(
      Array.from({ length: 80 }, () => house.hold(event, { best: { count: 2 } })),
    );
    assert.equal(
      new Set(holds.flatMap((hold) => hold.seats.map((seat: { id: number }) => seat.id))).size,
      160,
    );
  });

  await t.step("a split says so", async () => {
    const event = await house.addEvent({ plan: gridPlan(2, 2) });
    assert.equal((await house.hold(event, { best: { count: 3 } })).split, true);
  });

  await t.step("a standing area sells exactly its capacity", async () => {
    const standing = [{
      section: "Floor",
      category: "Floor",
      capacity: 25,
      x: 0,
      y: 200,
      width: 99,
      height: 99,
    }];
    const event = await house.addEvent({ plan: { ...gridPlan(1, 4), standing } });
    const ask = () => house.tryHold(event, { best: { count: 2, category: "Floor" } });
    const answers = await Promise.all(Array.from({ length: 20 }, ask));
    assert.equal(answers.filter(({ status }) => status === 201).length, 12);
    assertRefused(await ask(), 409, "sold_out");
  });

  await t.step("the single-seat rule yields to the buyer of one of the last two seats", async () => {
    const event = await house.addEvent({ plan: gridPlan(1, 6), avoidSingleSeats: true });
    assertRefused(await house.tryHold(event, [2, 3]), 409, "single_seat_left");
    await house.hold(event, [1, 2, 3, 4]);
    await house.hold(event, [5]);
  });

  await house.assertInvariants();
});
