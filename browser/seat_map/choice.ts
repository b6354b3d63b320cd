/** What the viewer has chosen, and how that gives way when somebody else is quicker. */
import { applyDelta, applySnapshot, isOpen, MINE, type States, tally } from "./availability.ts";
import type { Offer } from "./offer.ts";
import { categoryOf, categoryRuns, sectionOf } from "./seats.ts";

export interface Choice {
  states: States;
  seats: ReadonlySet<number>;
  /** How many standing places, by section index. */
  standing: ReadonlyMap<number, number>;
  /** Why the choice is not what the viewer asked for. */
  setback?: Setback;
  /** The form is on its way. */
  sent?: true;
}

export type Setback =
  | { kind: "lost"; ids: number[] }
  | { kind: "few_left"; section: number }
  | { kind: "limit" | "unavailable" | "empty" | "moved_on" };

export type Action =
  | { type: "toggle"; ids: number[] }
  | { type: "seats"; ids: number[] }
  | { type: "stand"; section: number; count: number }
  | { type: "replace" | "restore" | "move_on"; ids: number[] }
  | { type: "snapshot" | "delta"; data: string }
  | { type: "send" };

export function chosenCount({ seats, standing }: Choice): number {
  return [...standing.values()].reduce((sum, count) => sum + count, seats.size);
}

export function chosenAmount(offer: Offer, { seats, standing }: Choice): number {
  const priceOf = (id: number): number => offer.bands[offer.bandOf[categoryOf(offer.map, id)]].amount ?? 0;
  let amount = 0;
  for (const id of seats) amount += priceOf(id);
  for (const [section, count] of standing) {
    amount += count * priceOf(categoryRuns(offer.map.sections[section])[0].firstId);
  }
  return amount;
}

export function canChoose(offer: Offer, states: States, id: number): boolean {
  return isOpen(offer, states, id) && (offer.mode !== "buy" || offer.bandOf[categoryOf(offer.map, id)] >= 0);
}

export function standingRoom(offer: Offer, states: States, section: number): number {
  const { left, blocked } = tally(offer, states, offer.map.sections[section]);
  return offer.mode === "block" ? Math.max(left, blocked) : left;
}

/** Standing ids become counts, and ids that cannot be had are left out. */
export function startChoice(offer: Offer, states: States, ids: number[]): Choice {
  const seats = new Set<number>();
  const standing = new Map<number, number>();
  for (const id of ids) {
    const section = sectionOf(offer.map, id);
    if (section < 0) continue;
    if (offer.map.sections[section].standing) {
      const count = Math.min((standing.get(section) ?? 0) + 1, standingRoom(offer, states, section));
      if (count > 0) standing.set(section, count);
    } else if (canChoose(offer, states, id)) seats.add(id);
  }
  return { states, seats, standing };
}

export function choose(offer: Offer, choice: Choice, action: Action): Choice {
  switch (action.type) {
    case "toggle":
      return toggle(offer, choice, action.ids);
    case "seats":
      return withSeats(
        offer,
        choice,
        new Set(action.ids.filter((id) => canChoose(offer, choice.states, id))),
      );
    case "stand":
      return stand(offer, choice, action.section, action.count);
    case "replace":
      return startChoice(offer, choice.states, action.ids);
    case "move_on":
      return { ...startChoice(offer, choice.states, action.ids), setback: { kind: "moved_on" } };
    case "restore":
      return restore(offer, choice.states, action.ids);
    case "snapshot":
      return giveWay(offer, choice, applySnapshot(choice.states, action.data));
    case "delta":
      return giveWay(offer, choice, applyDelta(choice.states, action.data));
    case "send":
      return send(offer, choice);
  }
}

/** What was chosen before a reload, and word of what has gone since. */
function restore(offer: Offer, states: States, ids: number[]): Choice {
  const known = ids.filter((id) => sectionOf(offer.map, id) >= 0).slice(0, offer.max);
  const lost = known.filter((id) => !isOpen(offer, states, id));
  const choice = startChoice(offer, states, known);
  return lost.length > 0 ? { ...choice, setback: { kind: "lost", ids: lost } } : choice;
}

/** Chooses all of `ids` that can be had or, if they are all chosen already, drops them. */
function toggle(offer: Offer, choice: Choice, ids: number[]): Choice {
  const open = ids.filter((id) => choice.seats.has(id) || canChoose(offer, choice.states, id));
  if (open.length === 0) return { ...choice, setback: { kind: "unavailable" } };
  const seats = new Set(choice.seats);
  const drop = open.every((id) => seats.has(id));
  for (const id of open) drop ? seats.delete(id) : seats.add(id);
  return withSeats(offer, choice, seats);
}

function withSeats(offer: Offer, choice: Choice, seats: Set<number>): Choice {
  const next = { states: choice.states, seats, standing: choice.standing };
  return seats.size > choice.seats.size && chosenCount(next) > offer.max
    ? { ...choice, setback: { kind: "limit" } }
    : next;
}

function stand(offer: Offer, { states, seats, standing }: Choice, section: number, wanted: number): Choice {
  const others = new Map(standing);
  others.delete(section);
  const allowed = offer.max - chosenCount({ states, seats, standing: others });
  const room = standingRoom(offer, states, section);
  const count = Math.max(0, Math.min(Math.floor(wanted) || 0, allowed, room));
  const next = { states, seats, standing: count > 0 ? others.set(section, count) : others };
  if (wanted > room && room < allowed) return { ...next, setback: { kind: "few_left", section } };
  return wanted > allowed ? { ...next, setback: { kind: "limit" } } : next;
}

function giveWay(offer: Offer, choice: Choice, states: States): Choice {
  // The stream reports the viewer's own new hold before the next page arrives. That is no loss.
  if (choice.sent) return { ...choice, states };
  let next = { ...choice, states };
  for (const [section, count] of choice.standing) {
    if (count > standingRoom(offer, states, section)) next = stand(offer, next, section, count);
  }
  const lost = [...choice.seats].filter((id) => !isOpen(offer, states, id));
  if (lost.length === 0) return next;
  const seats = new Set(choice.seats);
  for (const id of lost) seats.delete(id);
  const earlier = choice.setback?.kind === "lost" ? choice.setback.ids : [];
  return { ...next, seats, setback: { kind: "lost", ids: [...earlier, ...lost] } };
}

function send(offer: Offer, choice: Choice): Choice {
  if (chosenCount(choice) === 0) return { ...choice, setback: { kind: "empty" } };
  const states = choice.states.slice();
  if (offer.mode === "buy") { for (const id of choice.seats) states[id] = MINE; }
  return { states, seats: choice.seats, standing: choice.standing, sent: true };
}
