import { BLOCKED, FREE, MINE, SOLD, TAKEN } from "./availability.ts";
import { canChoose, standingRoom } from "./choice.ts";
import { bandFor } from "./offer.ts";
import type { Scene } from "./scene.ts";
import { findSeat, type Seat, sectionOf } from "./seats.ts";

const MAX_NAMED_SEATS = 4;
const LIST = new Intl.ListFormat("en-GB");
const STATE_WORDS: Record<number, string | undefined> = {
  [FREE]: undefined,
  [TAKEN]: "taken",
  [BLOCKED]: "blocked",
  [SOLD]: "sold",
  [MINE]: "held for you",
};

export const ACCESS_WORDS = { wheelchair: "wheelchair place", companion: "companion seat" };

export function plural(scene: Scene, count: number, noun: string): string {
  return `${scene.offer.count(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function sectionName({ offer }: Scene, index: number): string {
  const { name } = offer.map.sections[index];
  return /^\d+$/.test(name) ? `Section ${name}` : name;
}

/** "C 12", but "Row 3 seat 12", since two bare numbers are easily misread. */
function seatName({ row, number }: Seat): string {
  if (row.name === "") return `Seat ${number}`;
  return /\d/.test(row.name) ? `Row ${row.name} seat ${number}` : `${row.name} ${number}`;
}

export function nameById(scene: Scene, id: number): string {
  const { offer, loaded } = scene;
  const seat = findSeat(offer.map, loaded, id);
  return seat ? seatName(seat) : `A seat in ${sectionName(scene, sectionOf(offer.map, id))}`;
}

export function describeSeat(scene: Scene, seat: Seat): string {
  const { offer, choice } = scene;
  const band = bandFor(offer, seat.category);
  const section = sectionName(scene, seat.row.section);
  const terms = band ? band.price ?? band.name : "not for sale";
  const parts = [
    section,
    seatName(seat),
    terms !== section && terms,
    seat.access && ACCESS_WORDS[seat.access],
  ];
  return [...parts, STATE_WORDS[choice.states[seat.id]]].filter(Boolean).join(", ");
}

/** The one figure that a section shows on the map. */
export function sectionFigure(scene: Scene, index: number): string {
  const { offer } = scene;
  const { left, sold } = scene.tallies[index];
  const { count, categoryRuns } = offer.map.sections[index];
  if (scene.occupancy) return `${Math.floor(100 * sold / (count || 1))}% sold`;
  if (offer.mode === "view" && left === count) return plural(scene, count, "place");
  if (left > 0) return `${offer.count(left)} left`;
  return categoryRuns.some((category, at) => at % 2 === 0 && bandFor(offer, category))
    ? "None left"
    : "Not for sale";
}

export function sectionSummary(scene: Scene, index: number): string {
  const { bands, wheelchairsLeft, blocked } = scene.tallies[index];
  const cheapest = scene.offer.mode === "buy" ? scene.offer.bands[Math.max(...bands)]?.price : undefined;
  return [
    sectionFigure(scene, index),
    cheapest && (bands.size > 1 ? `from ${cheapest}` : cheapest),
    blocked > 0 && `${scene.offer.count(blocked)} blocked`,
    wheelchairsLeft > 0 && plural(scene, wheelchairsLeft, ACCESS_WORDS.wheelchair),
  ].filter(Boolean).join(" · ");
}

export function describeSetback(scene: Scene): string {
  const { offer, choice: { setback, states } } = scene;
  switch (setback?.kind) {
    case undefined:
      return "";
    case "empty":
      return "Choose at least one place first.";
    case "unavailable":
      return "That is not available. Choose another seat.";
    case "limit":
      return `You can choose up to ${plural(scene, offer.max, "place")}. Remove one to add another.`;
    case "few_left": {
      const room = standingRoom(offer, states, setback.section);
      const left = room === 0 ? "no places" : `only ${plural(scene, room, "place")}`;
      return `${offer.map.sections[setback.section].name} has ${left} left.`;
    }
    case "lost":
      return describeLoss(scene, setback.ids);
  }
}

function describeLoss(scene: Scene, ids: number[]): string {
  const { offer, choice, loaded } = scene;
  if (ids.length > MAX_NAMED_SEATS) return `${offer.count(ids.length)} of your seats were just taken.`;
  const loss = `${LIST.format(ids.map((id) => nameById(scene, id)))} ${
    ids.length > 1 ? "were" : "was"
  } just taken.`;
  const nearby = (findSeat(offer.map, loaded, ids[0])?.row.seats ?? [])
    .filter((seat) => !seat.access && !choice.seats.has(seat.id) && canChoose(offer, choice.states, seat.id))
    .sort((a, b) => Math.abs(a.id - ids[0]) - Math.abs(b.id - ids[0]))
    .slice(0, 2).sort((a, b) => a.id - b.id);
  if (nearby.length === 0) return loss;
  return `${loss} ${LIST.format(nearby.map(seatName))} ${nearby.length > 1 ? "are" : "is"} free.`;
}
