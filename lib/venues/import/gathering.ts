import { type Message, msg } from "@/lib/i18n/message.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import type { Point } from "../layout/geometry.ts";
import { layOutHall } from "../layout/hall.ts";
import { orderOfRow } from "../layout/row_order.ts";
import type { Section } from "../layout/sections.ts";
import { placeName } from "../place_label.ts";
import type { Plan } from "../plan.ts";
import { type DrawnArea, fitDrawnPlan } from "./drawn_plan.ts";
import { PlaceList } from "./place_list.ts";
import type { Figure } from "./scenery.ts";
import { Unnamed } from "./unnamed.ts";

/** What has been read of a plan so far, from any kind of file. */
export class Gathering {
  readonly places = new PlaceList<DrawnArea>();
  readonly figures: Figure[] = [];
  readonly unnamed: Unnamed;
  /** Whether the file says where the seats stand. */
  isDrawn = false;
  #firstDrawnLine?: number;
  #firstUndrawnSeat?: Message;

  constructor(readonly reading: Reading) {
    this.unnamed = new Unnamed(reading);
  }

  /** A table gives positions for all of its seats, or for none. */
  notePosition(centre: Point | undefined, { line, where }: { line: number; where: Message }): void {
    if (centre) this.#firstDrawnLine ??= line;
    else this.#firstUndrawnSeat ??= where;
    this.isDrawn = this.#firstDrawnLine !== undefined;
    if (!this.#firstDrawnLine || !this.#firstUndrawnSeat) return;
    throw new FileError(
      msg("{where} has no x and y, but line {line} has. Give them for every seat, or for none.", {
        where: this.#firstUndrawnSeat,
        line: this.#firstDrawnLine,
      }),
    );
  }

  toPlan(): Plan {
    const { warnings } = this.reading;
    const { sections, areas } = this.places.finish(warnings);
    this.reading.advance(80, 85);
    if (this.isDrawn) return fitDrawnPlan({ sections, areas, figures: this.figures }, warnings);
    this.#settleOrder(sections);
    return layOutHall(sections, areas);
  }

  /** Seats in no order that a hall would have are put by number, unless staff say that they stand so. */
  #settleOrder(sections: Section[]): void {
    const jumbled = sections.flatMap(({ rows }) => rows).filter((row) => orderOfRow(row) === "jumbled");
    if (jumbled.length === 0) return;
    const order = this.reading.offer("order", msg("In which order do the seats of a row stand?"), "numbers", [
      { value: "numbers", label: msg("By their numbers") },
      { value: "listed", label: msg("As they are listed") },
    ]);
    for (const row of jumbled) {
      if (order === "listed") row.standsAsListed = true;
      if (this.reading.answerTo("order")) continue;
      this.reading.warnings.add(
        msg("These seats' rows are listed out of order, and were put by number"),
        placeName(row.seats[0]),
      );
    }
  }
}
