import { msg } from "@/lib/i18n/message.ts";
import { findBest } from "@/lib/inventory/best_available.ts";
import type { PlaceState } from "@/lib/inventory/place_state.ts";
import { View } from "@/lib/inventory/view.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Section } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { BookedTicket } from "./booked.ts";
import type { Listed } from "./earlier_imports.ts";
import type { Findings } from "./findings.ts";
import { groupInSlices, inSlices } from "./in_slices.ts";
import type { SeatFinder } from "./seat_finder.ts";
import { folded, remembering } from "./spelling.ts";

const BLOCKED = msg("Seats that are blocked go to their tickets");
const BEST_AVAILABLE = msg("Lines without a seat are given the best seats available");
const ANY_AREA = msg("Lines that name no standing area are given the first with room");
const NO_SUCH_AREA = msg("The plan has no such section, so its lines are placed as if they named none");
/** A larger party is seated in parts, which keeps each search short. */
const SEATED_TOGETHER = 20;

/** Gives a night's new tickets their places, on paper. One that can have none is left with a null `placeId`. */
export async function givePlaces(
  lines: Listed[],
  finder: SeatFinder,
  unfree: Map<number, PlaceState["state"]>,
  findings: Findings,
): Promise<void> {
  const lineOf = new Map<number, number>();
  const unseated: Listed[] = [];
  await inSlices(lines, (line) => {
    const { booked } = line;
    if (!finder.namesSeat(booked)) return void unseated.push(line);
    const id = line.placeId ?? finder.find(booked);
    line.placeId = null;
    if (typeof id !== "number") return findings.refuse(booked, "unknown_seat", id);
    const [state, other] = [unfree.get(id), lineOf.get(id)];
    if (other === undefined && (!state || state === "blocked")) {
      if (state) findings.warnOfLine(BLOCKED, booked);
      return void lineOf.set(line.placeId = id, booked.line);
    }
    const seat = shortPlaceLabel(finder.hall.seat(id)!);
    const problem = other !== undefined
      ? msg("{seat} is taken by line {other}.", { seat, other })
      : state === "sold"
      ? msg("{seat} is taken: it is already sold in Usher.", { seat })
      : msg("{seat} is taken: a buyer or a booking holds it.", { seat });
    findings.refuse(booked, "seat_taken", problem);
  });
  if (unseated.length === 0) return;

  const chooser = new PlaceChooser(finder, [...unfree.keys(), ...lineOf.keys()], findings);
  const parties = await groupInSlices(
    unseated,
    ({ party, booked }) =>
      `${party}\n${booked.section}\n${chooser.categoryOf(booked) ?? chooser.areaOf(booked)}`,
  );
  // Those who said where they belong go first, so that the others do not use their places up.
  const [particular, easy] = [true, false].map((says) =>
    [...parties.values()].filter(([{ booked }]) => chooser.isParticular(booked) === says)
  );
  await inSlices(inParts([...particular, ...easy]), (party) => chooser.place(party));
}

function* inParts(parties: Listed[][]): Generator<Listed[]> {
  for (const party of parties) {
    for (let at = 0; at < party.length; at += SEATED_TOGETHER) yield party.slice(at, at + SEATED_TOGETHER);
  }
}

/** Chooses for tickets that name no seat, from a view of its own. */
class PlaceChooser {
  readonly #view: View;
  /** The places left in each standing area. */
  readonly #room: Map<Section, number[]>;
  /** Searches that have found nothing, with the least number of seats that each failed at. */
  readonly #full = new Map<string, number>();
  readonly #category = remembering((name) =>
    this.finder.hall.categories.find((category) => name && folded(category) === folded(name))
  );
  readonly #area = remembering((name) =>
    this.finder.hall.standingSections.find((area) => name && folded(area.name) === folded(name))?.name
  );

  constructor(private readonly finder: SeatFinder, taken: number[], private readonly findings: Findings) {
    this.#view = new View(finder.hall);
    this.#take(taken);
    this.#room = new Map(
      finder.hall.standingSections.map((area) => [area, [...area.ids].filter((id) => this.#view.isOpen(id))]),
    );
  }

  categoryOf({ type, section }: BookedTicket): string | undefined {
    return this.#category(type) ??
      (this.finder.sectionsFor(section).length > 0 ? undefined : this.#category(section));
  }

  /** The standing area that its type of ticket is named after. */
  areaOf({ type }: BookedTicket): string | undefined {
    return this.#area(type);
  }

  isParticular(booked: BookedTicket): boolean {
    return this.#sectionsOf(booked).length > 0 || this.categoryOf(booked) !== undefined;
  }

  place(party: Listed[]): void {
    const [{ booked }] = party;
    const { hall } = this.finder;
    const sections = this.#sectionsOf(booked);
    const category = sections.length > 0 ? undefined : this.categoryOf(booked);
    const areas = hall.standingSections.filter(({ name }, index) =>
      (sections.length === 0 || sections.includes(name)) &&
      (category === undefined || hall.plan.standing[index].category === category)
    );
    if (booked.section && !this.isParticular(booked)) {
      this.findings.unknownSections.add(booked.section);
      this.findings.warn(NO_SUCH_AREA, quote(booked.section));
    }

    for (const line of party) {
      line.placeId = areas.map((area) => this.#room.get(area)!).find((ids) => ids.length > 0)?.pop() ?? null;
      if (line.placeId && areas.length > 1) this.findings.warnOfLine(ANY_AREA, line.booked);
    }
    const rest = party.filter(({ placeId }) => placeId === null);
    const seats = rest.length > 0 ? this.#bestSeats(rest.length, sections, category) : [];
    rest.forEach((line, index) => {
      line.placeId = seats[index] ?? null;
      if (line.placeId) return this.findings.warnOfLine(BEST_AVAILABLE, line.booked);
      const where = sections[0] ?? category;
      const problem = where ? msg("{where} has no place left.", { where }) : msg("No place is left.");
      this.findings.refuse(line.booked, "sold_out", problem);
    });
  }

  #sectionsOf(booked: BookedTicket): string[] {
    const [named, area] = [this.finder.sectionsFor(booked.section), this.areaOf(booked)];
    return named.length > 0 || !area ? named : [area];
  }

  #bestSeats(count: number, sections: string[], category?: string): number[] {
    const view = this.#view;
    const search = JSON.stringify([sections, category]);
    if (count >= (this.#full.get(search) ?? Infinity)) return [];
    const isOpen = (id: number): boolean => {
      const seat = view.isOpen(id) && view.hall.seat(id);
      return !!seat && (sections.length === 0 || sections.includes(seat.section));
    };
    const ids = findBest({ view, isOpen, avoidSingles: false }, { count, category })?.placeIds ?? [];
    if (ids.length === 0) this.#full.set(search, count);
    this.#take(ids);
    return ids;
  }

  #take(ids: number[]): void {
    this.#view.learn(ids.map((id) => ({ id, state: "sold", heldUntilMs: null, version: 1 })));
  }
}
