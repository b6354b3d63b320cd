import { foldName } from "../layout/hints.ts";
import type { Section, UnplacedArea } from "../layout/sections.ts";
import { MAX_PLACES, type PlanSeat } from "../plan.ts";
import { cleanName, requireName } from "./names.ts";
import { formatCount, PlanError, quote } from "./plan_error.ts";
import type { Warnings } from "./warnings.ts";

type RowEntries = Map<string, { seat: PlanSeat; where: string }>;

/** Refuses a table, before it is parsed, that has too many lines even if some are titles and notes. */
export function requireFewEnoughLines(filledLines: number): void {
  if (filledLines <= MAX_PLACES * 1.1) return;
  throw new PlanError(
    `The file has more lines than the ${
      formatCount(MAX_PLACES)
    } places that a venue may have. Split the venue.`,
  );
}

export function describeSeat(seat: PlanSeat): string {
  return `${seat.section}, row ${seat.row}, seat ${seat.number}`;
}

/**
 * Collects places from any source and keeps the rules that all plans share: clean names, no seat twice,
 * no more than MAX_PLACES. `where` tells the user which line or item a refusal is about.
 */
export class PlaceList<Area extends UnplacedArea = UnplacedArea> {
  readonly #sections = new Map<string, Map<string, RowEntries>>();
  readonly #areas = new Map<string, { area: Area; where: string }>();
  #count = 0;

  /** Refuses places that would not fit, before any memory is spent on them. */
  requireRoomFor(count: number, where: string): void {
    if (this.#count + count <= MAX_PLACES) return;
    throw new PlanError(
      `${where} brings the plan to ${formatCount(this.#count + count)} places, and the limit is ` +
        `${formatCount(MAX_PLACES)}. Check its numbers, or split the venue.`,
    );
  }

  addSeat(given: PlanSeat, where: string): void {
    this.requireRoomFor(1, where);
    const section = requireName(given.section, "section", where);
    const seat: PlanSeat = {
      section,
      row: requireName(given.row, "row", where),
      number: requireName(given.number, "seat number", where),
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
      throw new PlanError(
        `${where}: ${describeSeat(seat)} is in the plan twice (first: ${twin.where}). ` +
          "Remove or renumber one of them.",
      );
    }
    this.#sections.set(section, rows.set(seat.row, row.set(seat.number, { seat, where })));
    this.#count++;
  }

  addArea(given: Area, where: string): void {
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
      throw new PlanError("The plan has no places. Add at least one seat or standing area.");
    }
    const sections = [...this.#sections].map(([name, rows]) => ({
      name,
      rows: [...rows].map(([name, row]) => ({ name, seats: [...row.values()].map(({ seat }) => seat) })),
    }));
    const categories = sections.flatMap(({ rows }) => rows.flatMap(({ seats }) => seats))
      .filter((seat) => seat.category !== seat.section).map((seat) => seat.category);
    warnOfNearTwins([...this.#sections.keys(), ...this.#areas.keys()], "sections", warnings);
    warnOfNearTwins(new Set(categories), "categories", warnings);
    return { sections, areas: [...this.#areas.values()].map(({ area }) => area) };
  }
}

function sharedName(section: string, where: string): PlanError {
  return new PlanError(
    `${where}: the name ${quote(section)} is used by a standing area and by other places. ` +
      "Give each standing area a section name of its own.",
  );
}

function warnOfNearTwins(names: Iterable<string>, what: string, warnings: Warnings): void {
  const spellings = new Map<string, string>();
  for (const name of names) {
    const folded = foldName(name);
    const other = spellings.get(folded);
    if (other === undefined) spellings.set(folded, name);
    else {
      const kind = `These ${what} differ only in capitals or accents, and were kept apart`;
      warnings.add(kind, `${quote(other)} and ${quote(name)}`);
    }
  }
}
