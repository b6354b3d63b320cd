import assert from "node:assert/strict";
import { type Availability, initialStates, tally } from "@/browser/seat_map/availability.ts";
import { type Action, choose, chosenAmount, startChoice } from "@/browser/seat_map/choice.ts";
import { makeOffer, type Terms } from "@/browser/seat_map/offer.ts";
import type { Scene } from "@/browser/seat_map/scene.ts";
import { unpackRows } from "@/browser/seat_map/seats.ts";
import { describeSetback } from "@/browser/seat_map/wording.ts";
import { english } from "@/lib/i18n/english.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { mapData } from "@/lib/venues/map_data.ts";
import { smallHall } from "./halls.ts";

const PIT = 2;
const map = mapData(smallHall());
const prices = [{ category: "Stalls", amount: 2500 }, { category: "Standing", amount: 1000 }];

const tap = (...ids: number[]): Action => ({ type: "toggle", ids });
const stand = (count: number): Action => ({ type: "stand", section: PIT, count });
const taken = (...ids: number[]): Action => ({ type: "delta", data: `${encodeRuns(ids)}.` });
const freed = (...ids: number[]): Action => ({ type: "delta", data: `.${encodeRuns(ids)}` });
const snapshot = (...ids: number[]): Action => ({ type: "snapshot", data: encodeRuns(ids) });

function play(
  props: Terms & Availability,
  ...actions: Action[]
): { seats: number[]; standing: number; total: number; message: string } {
  const offer = makeOffer(english, map, { prices, max: 4, ...props });
  const start = startChoice(offer, initialStates(map.placeCount, props), props.mine ?? []);
  const choice = actions.reduce((before, action) => choose(offer, before, action), start);
  const scene: Scene = {
    t: english,
    offer,
    choice,
    loaded: new Map(map.seats.map((seats) => [seats.index, unpackRows(map, seats)])),
    tallies: map.sections.map((section) => tally(offer, choice.states, section)),
    highlight: undefined,
    occupancy: false,
    scripted: true,
    act() {},
    openSection() {},
  };
  return {
    seats: [...choice.seats],
    standing: choice.standing.get(PIT) ?? 0,
    total: chosenAmount(offer, choice),
    message: describeSetback(scene),
  };
}

Deno.test("the total counts seats and standing places, and a second tap drops a seat", () => {
  assert.deepEqual(play({}, tap(1), tap(2), stand(2), tap(1)), {
    seats: [2],
    standing: 2,
    total: 4500,
    message: "",
  });
});

Deno.test("a seat that somebody else takes is named, and the rest are kept", () => {
  const { seats, message } = play({}, tap(2), tap(3), taken(1, 3));
  assert.deepEqual(seats, [2]);
  assert.equal(message, "A 3 was just taken. A 4 and A 5 are free.");
});

Deno.test("seats lost one after another are all named", () => {
  assert.match(play({}, tap(2), tap(13), taken(2), snapshot(2, 13)).message, /^A 2 and B 3 were just taken/);
});

Deno.test("the limit counts the whole choice", () => {
  const { seats, standing, message } = play({}, tap(1), stand(9), tap(2));
  assert.deepEqual([seats, standing], [[1], 3]);
  assert.match(message, /up to 4 places/);
});

Deno.test("taken seats and categories with no price cannot be chosen", () => {
  assert.deepEqual(play({ taken: encodeRuns([1]) }, tap(1), tap(21)).seats, []);
  assert.equal(play({ prices: [...prices, { category: "*", amount: 700 }] }, tap(21)).total, 700);
});

Deno.test("a snapshot frees what it no longer lists", () => {
  assert.deepEqual(play({ taken: encodeRuns([1, 2]) }, snapshot(2), tap(1), tap(2)).seats, [1]);
});

Deno.test("the buyer's own hold stays theirs, though the stream calls it taken", () => {
  const held = [5, 31, 32];
  const { seats, standing } = play({ mine: held }, snapshot(...held, 33, 34, 35), tap(5), tap(5));
  assert.deepEqual([seats, standing], [[5], 2]);
});

Deno.test("a hold that has ended can be lost like any other choice", () => {
  assert.deepEqual(play({ mine: [5] }, freed(5), taken(5)).seats, []);
});

Deno.test("the hold that a sent form makes is not reported as a loss", () => {
  const sent = play({}, tap(1), stand(3), { type: "send" }, taken(1, 31, 32, 33));
  assert.deepEqual(sent, { seats: [1], standing: 3, total: 5500, message: "" });
});

Deno.test("a standing count shrinks to what is left, and says so", () => {
  const { standing, message } = play({}, stand(3), taken(31, 32, 33, 34));
  assert.deepEqual([standing, message], [1, "Pit has only 1 place left."]);
});

Deno.test("a standing count that is no count is none", () => {
  for (const count of [-1, NaN, 0.4]) assert.equal(play({}, stand(2), stand(count)).standing, 0);
});

Deno.test("staff who choose a row get its free and blocked seats, but not the sold ones", () => {
  const house = {
    mode: "block",
    max: Infinity,
    taken: encodeRuns([1, 2]),
    blocked: encodeRuns([2]),
  } as const;
  assert.deepEqual(play(house, snapshot(1, 2), tap(1, 2, 3)).seats, [2, 3]);
  assert.deepEqual(play(house, tap(1, 2, 3), tap(1, 2, 3)).seats, []);
});
