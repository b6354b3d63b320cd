import { list } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { BLOCKED, MINE, SOLD, TAKEN } from "./availability.ts";
import { canChoose, standingRoom } from "./choice.ts";
import { bandFor } from "./offer.ts";
import type { Scene } from "./scene.ts";
import { categoryRuns, findSeat, type Seat, sectionOf } from "./seats.ts";

const MAX_NAMED_SEATS = 4;

interface SeatNotes {
  access: Record<NonNullable<Seat["access"]>, string>;
  states: Record<number, string | undefined>;
  notForSale: string;
}

const translatedNotes = new WeakMap<Translator, SeatNotes>();

/** Translated once, since the list repeats them for thousands of seats at each change. */
export function seatNotes(t: Translator): SeatNotes {
  if (!translatedNotes.has(t)) {
    translatedNotes.set(t, {
      access: { wheelchair: t("wheelchair place"), companion: t("companion seat") },
      states: { [TAKEN]: t("taken"), [BLOCKED]: t("blocked"), [SOLD]: t("sold"), [MINE]: t("held for you") },
      notForSale: t("not for sale"),
    });
  }
  return translatedNotes.get(t)!;
}

export function sectionName({ t, offer }: Scene, index: number): string {
  const { name } = offer.map.sections[index];
  return /^\d+$/.test(name) ? t("Section {name}", { name }) : name;
}

/** "C 12", but "Row 3 seat 12", since two bare numbers are easily misread. */
function seatName(t: Translator, { row: { name: row }, number }: Seat): string {
  if (row === "") return t("Seat {number}", { number });
  return /\d/.test(row) ? t("Row {row} seat {number}", { row, number }) : `${row} ${number}`;
}

export function nameById(scene: Scene, id: number): string {
  const { t, offer, loaded } = scene;
  const seat = findSeat(offer.map, loaded, id);
  if (seat) return seatName(t, seat);
  return t("A seat in {section}", { section: sectionName(scene, sectionOf(offer.map, id)) });
}

/** Describes the seats of one section. */
export function seatDescriber(scene: Scene, index: number): (seat: Seat) => string {
  const { t, offer, choice } = scene;
  const { access, states, notForSale } = seatNotes(t);
  const section = sectionName(scene, index);
  return (seat) => {
    const band = bandFor(offer, seat.category);
    const terms = band ? band.price ?? band.name : notForSale;
    return [
      section,
      seatName(t, seat),
      terms !== section && terms,
      seat.access && access[seat.access],
      offer.noteOf.get(seat.id),
      offer.blockOf?.get(seat.id) ?? states[choice.states[seat.id]],
    ].filter(Boolean).join(", ");
  };
}

/** The one figure that a section shows on the map. */
export function sectionFigure(scene: Scene, index: number): string {
  const { t, offer } = scene;
  const { left, sold } = scene.tallies[index];
  const { count, categoryRuns: runs } = offer.map.sections[index];
  if (scene.occupancy) return t("{percent}% sold", { percent: Math.floor(100 * sold / (count || 1)) });
  if (offer.mode === "view" && left === count) {
    return t("{count, plural, one {# place} other {# places}}", { count });
  }
  if (left > 0) return t("{count, plural, other {# left}}", { count: left });
  return runs.some((category, at) => at % 2 === 0 && bandFor(offer, category))
    ? t("None left")
    : t("Not for sale");
}

export function sectionSummary(scene: Scene, index: number): string {
  const { t, offer } = scene;
  const { bands, wheelchairsLeft, blocked } = scene.tallies[index];
  const section = offer.map.sections[index];
  const price = offer.mode === "buy" ? offer.bands[Math.max(...bands)]?.price : undefined;
  return [
    sectionFigure(scene, index),
    price && (bands.size > 1 ? t("from {price}", { price }) : price),
    blocked > 0 && t("{count, plural, other {# blocked}}", { count: blocked }),
    wheelchairsLeft > 0 &&
    t("{count, plural, one {# wheelchair place} other {# wheelchair places}}", { count: wheelchairsLeft }),
    section.standing && offer.noteOf.get(categoryRuns(section)[0].firstId),
  ].filter(Boolean).join(" · ");
}

/** The notes on the chosen seats, each once: "C 11 and C 12: Restricted view". */
export function chosenNotes(scene: Scene): string[] {
  const { t, offer: { noteOf }, choice } = scene;
  const noted = [...choice.seats].filter((id) => noteOf.has(id));
  return [...new Set(noted.map((id) => noteOf.get(id)!))].map((note) => {
    const seats = noted.filter((id) => noteOf.get(id) === note).map((id) => nameById(scene, id));
    return t("{seats}: {note}", { seats: list(seats), note });
  });
}

export function describeSetback(scene: Scene): string {
  const { t, offer, choice: { setback, states } } = scene;
  switch (setback?.kind) {
    case undefined:
      return "";
    case "empty":
      return t("Choose at least one place first.");
    case "moved_on":
      return t("Those seats were just taken, so the next best are chosen for you.");
    case "unavailable":
      return t("That is not available. Choose another seat.");
    case "limit":
      return t(
        "You can choose up to {count, plural, one {# place} other {# places}}. Remove one to add another.",
        { count: offer.max },
      );
    case "few_left":
      return t(
        "{section} has {count, plural, =0 {no places} one {only # place} other {only # places}} left.",
        {
          section: offer.map.sections[setback.section].name,
          count: standingRoom(offer, states, setback.section),
        },
      );
    case "lost":
      return describeLoss(scene, setback.ids);
  }
}

function describeLoss(scene: Scene, ids: number[]): string {
  const { t, offer, choice, loaded } = scene;
  const count = ids.length;
  if (count > MAX_NAMED_SEATS) {
    return t("{count, plural, other {# of your seats were just taken.}}", { count });
  }
  const loss = t("{count, plural, =1 {{seats} was just taken.} other {{seats} were just taken.}}", {
    count,
    seats: list(ids.map((id) => nameById(scene, id))),
  });
  const row = findSeat(offer.map, loaded, ids[0])?.row.seats ?? [];
  const lostAt = row.findIndex(({ id }) => id === ids[0]);
  const nearby = row
    .filter((seat) => !seat.access && !choice.seats.has(seat.id) && canChoose(offer, choice.states, seat.id))
    .sort((a, b) => Math.abs(row.indexOf(a) - lostAt) - Math.abs(row.indexOf(b) - lostAt))
    .slice(0, 2).sort((a, b) => row.indexOf(a) - row.indexOf(b));
  if (nearby.length === 0) return loss;
  const free = t("{count, plural, =1 {{seats} is free.} other {{seats} are free.}}", {
    count: nearby.length,
    seats: list(nearby.map((seat) => seatName(t, seat))),
  });
  return `${loss} ${free}`;
}
