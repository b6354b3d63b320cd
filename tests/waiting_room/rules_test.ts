import assert from "node:assert/strict";
import type { Event } from "@/lib/events/event.ts";
import {
  advance,
  arrive,
  emptyQueue,
  hasLapsed,
  isActive,
  positionOf,
  TURN_UP_MINUTES,
} from "@/lib/waiting_room/queue.ts";
import { shuffled } from "@/lib/waiting_room/shuffle.ts";

const MINUTE = 60_000;
const START = Date.UTC(2031, 0, 1);

/** A waiting room on a clock of its own. */
function room(fields: Partial<Event> = {}) {
  const defaults = {
    status: "on_sale",
    startsAt: new Date(START * 2),
    salesOpenAt: null,
    admitPerMinute: 60,
  };
  const event = { ...defaults, ...fields } as Event;
  const queue = emptyQueue();
  let nowMs = START;
  const join = (count: number, presale = false) => {
    advance(queue, event, nowMs);
    const arrivals = Array.from({ length: count }, () => arrive(queue, event, presale, nowMs));
    advance(queue, event, nowMs);
    return arrivals;
  };
  const run = (ms: number, stepMs = 500) => {
    for (let left = ms; left > 0; left -= stepMs) advance(queue, event, nowMs += stepMs);
  };
  return { event, queue, join, run };
}

const upTo = (count: number, first = 0) => Array.from({ length: count }, (_, index) => first + index);
const sorted = (values: (number | null)[]) => values.toSorted((a, b) => a! - b!);

Deno.test("the shuffle gives each place to exactly one, and favours no order of arrival", () => {
  for (const size of [1, 2, 3, 64, 1001]) {
    assert.deepEqual(sorted(upTo(size).map((index) => shuffled(index, size, "seed"))), upTo(size));
  }
  const orders = Map.groupBy(
    upTo(4_800),
    (seed) => upTo(4).map((index) => shuffled(index, 4, `${seed}`)).join(),
  );
  assert.equal(orders.size, 24);
  for (const { length } of orders.values()) {
    assert.ok(length > 150 && length < 250, `${length} is far from 200`);
  }
});

Deno.test("the rate is the same however often the queue is moved on", () => {
  for (const stepMs of [50, 125, 500, 1_500]) {
    const { queue, join, run } = room({ admitPerMinute: 90 });
    join(1_000);
    run(MINUTE + 10, stepMs);
    assert.ok([91, 92, 93].includes(queue.general.called), `${queue.general.called} at ${stepMs} ms`);
  }
});

Deno.test("idling, a pause and an outage build up no burst", () => {
  const { event, queue, join, run } = room();
  join(1);
  run(5 * MINUTE);
  join(500);
  assert.equal(queue.general.called, 2);
  event.admitPerMinute = 0;
  run(5 * MINUTE);
  event.admitPerMinute = 60;
  run(500);
  assert.equal(queue.general.called, 2);
  run(5 * MINUTE, 5 * MINUTE);
  assert.equal(queue.general.called, 4);
});

Deno.test("putting the opening back makes a second draw, and moves nobody who had a place", () => {
  const { event, queue, join, run } = room({ salesOpenAt: new Date(START + MINUTE), admitPerMinute: 0 });
  const first = join(20);
  run(MINUTE);
  const places = first.map((arrival) => positionOf(queue, arrival));
  event.salesOpenAt = new Date(START + 2 * MINUTE);
  const second = join(20);
  assert.equal(positionOf(queue, second[0]), null);
  run(MINUTE);
  assert.deepEqual(first.map((arrival) => positionOf(queue, arrival)), places);
  assert.deepEqual(sorted(second.map((arrival) => positionOf(queue, arrival))), upTo(20, 21));
});

Deno.test("presale holders who still wait at the opening go first", () => {
  const { queue, join, run } = room({ salesOpenAt: new Date(START + 1_000) });
  const [general] = join(1);
  join(5, true);
  run(1_000);
  assert.equal(positionOf(queue, general), 4);
  run(3_000);
  assert.deepEqual([queue.presale.called, positionOf(queue, general)], [5, 1]);
});

Deno.test("whenever somebody is called, they have the promised time to turn up, and not for ever", () => {
  for (const minute of [0, 4, 9.5]) {
    const { queue, join, run } = room();
    join(0);
    run(minute * MINUTE);
    const [arrival] = join(1);
    run(TURN_UP_MINUTES * MINUTE);
    assert.equal(hasLapsed(queue, arrival), false);
    run(TURN_UP_MINUTES * MINUTE);
    assert.deepEqual([hasLapsed(queue, arrival), isActive(queue)], [true, false]);
  }
});
