import assert from "node:assert/strict";
import { findBest } from "@/lib/inventory/best_available.ts";
import { View } from "@/lib/inventory/view.ts";
import { Hall } from "@/lib/venues/hall.ts";
import { SEAT_PITCH } from "@/lib/venues/plan.ts";

/** Draws the party as "o" into sections that stand one behind another: "." is free, "x" sold and " " an aisle. */
function seat(count: number, sections: Record<string, string[]>, avoidSingles = false) {
  let y = 100;
  const spots = Object.entries(sections).flatMap(([section, rows]) =>
    rows.flatMap((marks, row) => {
      y += row === 0 ? 100 : 30;
      return [...marks].map((mark, at) => ({ section, row, at, mark, y })).filter(({ mark }) => mark !== " ");
    })
  );
  const seats = spots.map(({ section, row, at, y }) => (
    { section, row: `R${row}`, number: `${at}`, category: "All", x: at * SEAT_PITCH, y, accessible: false }
  ));
  const width = (Object.values(sections)[0][0].length - 1) * SEAT_PITCH;
  const view = new View(new Hall(1, { stage: { x: 0, y: 0, width, height: 40 }, seats, standing: [] }));
  view.learn(
    spots.flatMap(({ mark }, index) =>
      mark === "x" ? { id: index + 1, state: "sold", heldUntilMs: null, version: 1 } : []
    ),
  );
  const pick = findBest({ view, avoidSingles, isOpen: (id) => view.isOpen(id) }, { count })!;
  assert.deepEqual([pick.split, pick.placeIds.length], [true, count]);
  const drawn = structuredClone(sections);
  for (const { section, row, at } of pick.placeIds.map((id) => spots[id - 1])) {
    const marks = drawn[section][row];
    drawn[section][row] = `${marks.slice(0, at)}o${marks.slice(at + 1)}`;
  }
  return drawn;
}

Deno.test("a large party stays on one floor, though another has a longer row", () => {
  assert.deepEqual(seat(15, { Stalls: ["......", "......", "......", "......"], Balcony: [".........."] }), {
    Stalls: ["ooooo.", "ooooo.", "ooooo.", "......"],
    Balcony: [".........."],
  });
});

Deno.test("a large party takes neighbouring rows before better ones that lie apart", () => {
  const { Stalls } = seat(8, { Stalls: ["x....x", "xxxxxx", "xxxxxx", "x....x", "x....x"] });
  assert.deepEqual(Stalls, ["x....x", "xxxxxx", "xxxxxx", "xoooox", "xoooox"]);
});

Deno.test("a large party sits one group behind the other, not at opposite walls", () => {
  const { Stalls } = seat(7, { Stalls: ["....xxxxxxxxxxxxxxxxxxxx", "...xxxxxxxxxxxxxxxxx...."] });
  assert.deepEqual(Stalls, ["ooooxxxxxxxxxxxxxxxxxxxx", "oooxxxxxxxxxxxxxxxxx...."]);
});

Deno.test("a large party leaves no lone seat where it can be shared out otherwise", () => {
  assert.deepEqual(seat(10, { Stalls: ["......", "......"] }, true).Stalls.join().match(/\.+/g), [".."]);
});

Deno.test("a party that no section has room for fills the roomiest, and then the nearest", () => {
  assert.deepEqual(seat(9, { Stalls: ["x..."], Circle: ["x..x"], Balcony: ["....", "x..."] }), {
    Stalls: ["x..."],
    Circle: ["xoox"],
    Balcony: ["oooo", "xooo"],
  });
});
