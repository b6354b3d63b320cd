import { list, type Message, msg } from "@/lib/i18n/message.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Hall } from "@/lib/venues/hall.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";
import type { BookedTicket } from "./booked.ts";
import type { Findings } from "./findings.ts";
import { groupInSlices } from "./in_slices.ts";
import { folded, foldedLabel, remembering, wordsOf } from "./spelling.ts";

const TAKEN_FOR = msg("Sections go by other names in the plan");
const RIVALS_NAMED = 3;

/** Finds a plan's seats by another system's names for them. It never chooses between two that fit. */
export class SeatFinder {
  /** The plan's sections that a name in the file may mean. */
  readonly sectionsFor = remembering((name) => this.#sectionsFor(name));
  readonly #names: string[];
  readonly #label = remembering(foldedLabel);
  #byRowAndNumber = new Map<string, number[]>();

  private constructor(
    readonly hall: Hall,
    private readonly renamed: Record<string, string>,
    private readonly fileSections: Set<string>,
    private readonly findings: Findings,
  ) {
    this.#names = [...new Set(hall.sections.map(({ name }) => name))];
  }

  /** `fileSections` are those in which the file names seats. */
  static async open(
    hall: Hall,
    renamed: Record<string, string>,
    fileSections: Set<string>,
    findings: Findings,
  ): Promise<SeatFinder> {
    const finder = new SeatFinder(hall, renamed, fileSections, findings);
    finder.#byRowAndNumber = await groupInSlices(hall.ids, (id) => {
      const seat = hall.seat(id);
      return seat ? finder.#key(seat.row, seat.number) : null;
    });
    return finder;
  }

  /** Some systems number standing places too. */
  namesSeat({ section, seat }: BookedTicket): boolean {
    if (!seat || this.hall.plan.seats.length === 0) return false;
    const meant = this.sectionsFor(section);
    return meant.length !== 1 ||
      this.hall.sections.some(({ name, standing }) => name === meant[0] && !standing);
  }

  /** The seat's id, or why there is none. */
  find(ticket: BookedTicket): number | Message {
    const { section, row, seat: number } = ticket;
    const { hall } = this;
    const meant = this.sectionsFor(section);
    const alike = this.#byRowAndNumber.get(this.#key(row, number)) ?? [];
    const fitting = section ? alike.filter((id) => meant.includes(hall.seat(id)!.section)) : alike;
    const exact = fitting.filter((id) => hall.seat(id)!.row === row && hall.seat(id)!.number === number);
    const inOneSection = fitting.every((id) => hall.seat(id)!.section === hall.seat(fitting[0])!.section);
    const found = exact.length > 0 && inOneSection ? exact : fitting;
    if (found.length === 1) return found[0];

    const seat = quote(shortPlaceLabel({ section, row, number }).trim());
    if (section && meant.length !== 1) this.findings.unknownSections.add(section);
    if (found.length > 1) {
      const seats = list(found.slice(0, RIVALS_NAMED).map((id) => shortPlaceLabel(hall.seat(id)!)), "or");
      return msg("{seat} could be {seats}.", { seat, seats });
    }
    return section && meant.length === 0
      ? msg("The plan has no section {section}, so {seat} is unknown.", { section: quote(section), seat })
      : msg("The plan has no seat {seat}.", { seat });
  }

  /** "C12" in one column is row C, seat 12; but row 1, seat 12 is not row 11, seat 2. */
  #key(row: string, number: string): string {
    const [first, second] = [this.#label(row), this.#label(number)];
    return first && /\d$/.test(first) === /^\d/.test(second) ? `${first} ${second}` : first + second;
  }

  #sectionsFor(written: string): string[] {
    if (!written) return [];
    const names = this.#names;
    const name = Object.hasOwn(this.renamed, written) ? this.renamed[written] : written;
    if (names.includes(name)) return [name];
    for (const fold of [folded, foldedLabel]) {
      const same = names.filter((own) => fold(own) === fold(name));
      if (same.length > 0) return same;
    }
    const similar = this.#similarTo(name);
    if (similar.length > 0) {
      const own = list(similar.slice(0, RIVALS_NAMED).map(quote), "or");
      this.findings.warn(TAKEN_FOR, msg("{name} is taken for {own}", { name: quote(name), own }));
    }
    return similar;
  }

  /** "Stalls" is "Front stalls" or "Rear stalls". But "Upper circle" is not "Circle", which may be another. */
  #similarTo(name: string): string[] {
    const words = wordsOf(name);
    const longer = this.#names.filter((own) =>
      words.length > 0 && words.every((word) => wordsOf(own).includes(word))
    );
    if (longer.length > 0) return longer;
    const seated = this.hall.sections.filter(({ standing }) => !standing);
    const isOneRoom = seated.length === 1 && this.fileSections.size === 1 && this.fileSections.has(name);
    return isOneRoom ? [seated[0].name] : [];
  }
}
