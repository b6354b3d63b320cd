import { type Message, msg, type Value } from "@/lib/i18n/message.ts";
import { foldName } from "@/lib/tables/vocabulary.ts";
import type { Section, UnplacedArea } from "../layout/sections.ts";
import { placeName } from "../place_label.ts";
import { MAX_PLACES, type PlanSeat } from "../plan.ts";
import { cleanName, requireName } from "./names.ts";
import { FileError, quote } from "@/lib/tables/file_error.ts";
import type { Warnings } from "@/lib/tables/warnings.ts";

type RowEntries = Map<string, { seat: PlanSeat; where: Value }>;

const TWIN_SECTIONS = msg("These sections differ only in capitals or accents, and were kept apart");
const TWIN_CATEGORIES = msg("These categories differ only in capitals or accents, and were kept apart");

/**
 * Collects places from any source and keeps the rules that all plans share: clean names, no seat twice,
 * no more than MAX_PLACES. `where` tells the user which line or item a refusal is about.
 */
export class PlaceList<Area extends UnplacedArea = UnplacedArea> {
  readonly #sections = new Map<string, Map<string, RowEntries>>();
  readonly #areas = new Map<string, { area: Area; where: Value }>();
  #count = 0;
  #bottom = 0;

  get count(): number {
    return this.#count;
  }

  /** The largest y of any seat, below which a further drawing has room. */
  get bottom(): number {
    return this.#bottom;
  }

  /** Refuses places that would not fit, before any memory is spent on them. */
  requireRoomFor(count: number, where: Value): void {
    if (this.#count + count <= MAX_PLACES) return;
    throw new FileError(
      msg(
        "{where} brings the plan to {total, number} places, and the limit is {max, number}. " +
          "Check its numbers, or split the venue.",
        { where, total: this.#count + count, max: MAX_PLACES },
      ),
    );
  }

  /** Gives the seat as it was taken, with clean names. */
  addSeat(given: PlanSeat, where: Value): PlanSeat {
    this.requireRoomFor(1, where);
    const section = requireName(given.section, "section", where);
    const seat: PlanSeat = {
      section,
      row: requireName(given.row, "row", where),
      number: requireName(given.number, "seat_number", where),
      category: cleanName(given.category, "category", where) || section,
      x: given.x,
      y: given.y,
      accessible: given.accessible,
    };
    if (this.#areas.has(section)) throw sharedName(section, where);
    const rows = this.#sections.get(section) ?? new Map<string, RowEntries>();
    const row: RowEntries = rows.get(seat.row) ?? new Map();
    const twin = row.get(seat.number);
    if (twin) {
      throw new FileError(
        msg("{where}: {seat} is in the plan twice (first: {first}). Remove or renumber one of them.", {
          where,
          seat: placeName(seat),
          first: twin.where,
        }),
      );
    }
    this.#sections.set(section, rows.set(seat.row, row.set(seat.number, { seat, where })));
    this.#count++;
    this.#bottom = Math.max(this.#bottom, seat.y);
    return seat;
  }

  addArea(given: Area, where: Value): void {
    this.requireRoomFor(given.capacity, where);
    const section = requireName(given.section, "section", where);
    if (this.#sections.has(section) || this.#areas.has(section)) throw sharedName(section, where);
    const category = cleanName(given.category, "category", where) || section;
    this.#areas.set(section, { area: { ...given, section, category }, where });
    this.#count += given.capacity;
  }

  /** Everything added, grouped, in order of first mention. */
  finish(warnings: Warnings): { sections: Section[]; areas: Area[] } {
    if (this.#count === 0) {
      throw new FileError(msg("The plan has no places. Add at least one seat or standing area."));
    }
    const sections = [...this.#sections].map(([name, rows]) => ({
      name,
      rows: [...rows].map(([name, row]) => ({ name, seats: [...row.values()].map(({ seat }) => seat) })),
    }));
    const categories = sections.flatMap(({ rows }) => rows.flatMap(({ seats }) => seats))
      .filter((seat) => seat.category !== seat.section).map((seat) => seat.category);
    warnOfNearTwins([...this.#sections.keys(), ...this.#areas.keys()], TWIN_SECTIONS, warnings);
    warnOfNearTwins(new Set(categories), TWIN_CATEGORIES, warnings);
    return { sections, areas: [...this.#areas.values()].map(({ area }) => area) };
  }
}

function sharedName(section: string, where: Value): FileError {
  return new FileError(msg(
    "{where}: the name {name} is used by a standing area and by other places. " +
      "Give each standing area a section name of its own.",
    { where, name: quote(section) },
  ));
}

function warnOfNearTwins(names: Iterable<string>, kind: Message, warnings: Warnings): void {
  const spellings = new Map<string, string>();
  for (const name of names) {
    const folded = foldName(name);
    const other = spellings.get(folded);
    if (other === undefined) spellings.set(folded, name);
    else warnings.add(kind, msg("{one} and {other}", { one: quote(other), other: quote(name) }));
  }
}
