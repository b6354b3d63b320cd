// The rules of a waiting room, on a state whose size does not depend on the crowd's.
import { type Event, salesState } from "@/lib/events/event.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { shuffled } from "./shuffle.ts";

/** Holders of a presale code have a line of their own, which moves before sales open and goes first. */
const LINES = ["presale", "general"] as const;
export type LineName = typeof LINES[number];

/** Somebody's line, and their order of arrival in it. */
export interface Arrival {
  line: LineName;
  number: number;
}

/** Each figure is a place: everybody up to it has joined, been called, and so on. */
interface Line {
  joined: number;
  called: number;
  /** What `called` was at the last checkpoint. */
  calledBefore: number;
  /** What it was at the one before that. It is too late for these to collect a pass. */
  lapsed: number;
}

/** The arrivals in the general line after `from`, up to `to`, who share those places by lot. */
interface Draw {
  from: number;
  to: number;
  seed: string;
  /** More can still enter, so nobody in it has a place yet. */
  open: boolean;
}

export interface Queue extends Record<LineName, Line> {
  /** There is a second only if staff put the opening back after it had passed. */
  draws: Draw[];
  /** Admissions earned and not yet used. */
  credit: number;
  /** Somebody was being held back by the rate alone. */
  flowing: boolean;
  pacedAtMs: number;
  checkpointAtMs: number;
}

/** Somebody who is called has between one and two of these to turn up. */
export const TURN_UP_MINUTES = 10;
/** After an outage, the time that nobody was admitted in is not made up for. */
const MAX_CATCH_UP_MS = 2_000;

export function emptyQueue(): Queue {
  const line = (): Line => ({ joined: 0, called: 0, calledBefore: 0, lapsed: 0 });
  return {
    presale: line(),
    general: line(),
    draws: [],
    credit: 1,
    flowing: false,
    pacedAtMs: 0,
    checkpointAtMs: 0,
  };
}

export function beforeOpening({ salesOpenAt }: Event, nowMs: number): boolean {
  return salesOpenAt !== null && nowMs < salesOpenAt.getTime();
}

/** Adds one arrival. The queue must have been advanced to `nowMs`, which closes a draw whose time is up. */
export function arrive(queue: Queue, event: Event, hasPresaleCode: boolean, nowMs: number): Arrival {
  const early = beforeOpening(event, nowMs);
  const line = early && hasPresaleCode ? "presale" : "general";
  const number = ++queue[line].joined;
  if (early && line === "general") {
    const draw = queue.draws.find(({ open }) => open);
    if (draw) draw.to = number;
    else queue.draws.push({ from: number - 1, to: number, seed: randomSecret(), open: true });
  }
  return { line, number };
}

/** Brings the queue up to `nowMs`, calling as many as the rate has earned. An idle room saves up one admission. */
export function advance(queue: Queue, event: Event, nowMs: number): void {
  const elapsedMs = Math.max(0, nowMs - queue.pacedAtMs);
  const perMs = event.admitPerMinute / 60_000;
  queue.credit = queue.flowing
    ? queue.credit + Math.min(elapsedMs, MAX_CATCH_UP_MS) * perMs
    : Math.min(1, queue.credit + elapsedMs * perMs);
  queue.pacedAtMs = nowMs;

  if (!beforeOpening(event, nowMs)) { for (const draw of queue.draws) draw.open = false; }
  const moving = LINES.filter((name) => isMoving(event, name, nowMs)).map((name) => queue[name]);
  for (const line of moving) {
    const count = Math.min(Math.floor(queue.credit), line.joined - line.called);
    line.called += count;
    queue.credit -= count;
  }
  queue.credit = Math.min(queue.credit, 1);
  queue.flowing = moving.some(({ joined, called }) => called < joined);

  if (nowMs - queue.checkpointAtMs < TURN_UP_MINUTES * 60_000) return;
  queue.checkpointAtMs = nowMs;
  for (const name of LINES) {
    queue[name].lapsed = queue[name].calledBefore;
    queue[name].calledBefore = queue[name].called;
  }
}

/** Whether `advance` has more to do than note the time. */
export function isDue(queue: Queue, event: Event, nowMs: number): boolean {
  return queue.flowing || nowMs - queue.checkpointAtMs >= TURN_UP_MINUTES * 60_000 ||
    (!beforeOpening(event, nowMs) && queue.draws.some(({ open }) => open)) ||
    LINES.some((name) => queue[name].called < queue[name].joined && isMoving(event, name, nowMs));
}

export function isActive(queue: Queue): boolean {
  return LINES.some((name) => queue[name].lapsed < queue[name].joined);
}

export function isMoving(event: Event, line: LineName, nowMs: number): boolean {
  const state = salesState(event, nowMs);
  return event.admitPerMinute > 0 && (state === "open" || (state === "not_yet" && line === "presale"));
}

/** Null until the draw is made. */
function placeOf({ draws }: Queue, { line, number }: Arrival): number | null {
  const draw = line === "general" && draws.find(({ from, to }) => from < number && number <= to);
  if (!draw) return number;
  return draw.open ? null : draw.from + 1 + shuffled(number - draw.from - 1, draw.to - draw.from, draw.seed);
}

/** 1 for the next to be called, 0 once called, and null until the draw is made. */
export function positionOf(queue: Queue, arrival: Arrival): number | null {
  const place = placeOf(queue, arrival);
  if (place === null) return null;
  const position = place - queue[arrival.line].called;
  if (position <= 0) return 0;
  return position + (arrival.line === "general" ? queue.presale.joined - queue.presale.called : 0);
}

export function hasLapsed(queue: Queue, arrival: Arrival): boolean {
  const { lapsed } = queue[arrival.line];
  return lapsed > 0 && (placeOf(queue, arrival) ?? Infinity) <= lapsed;
}
