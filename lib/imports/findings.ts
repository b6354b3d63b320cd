import { type Message, msg, type Value } from "@/lib/i18n/message.ts";
import { Warnings } from "@/lib/tables/warnings.ts";
import type { BookedTicket } from "./booked.ts";
import type { ChangedSince, LineProblem } from "./outcome.ts";

/** What there is to tell staff of a file's lines. A line of several tickets is named once for each thing. */
export class Findings {
  readonly problems: LineProblem[] = [];
  readonly cancelledSince: ChangedSince[] = [];
  readonly paidSince: ChangedSince[] = [];
  readonly unknownSections = new Set<string>();
  readonly #warnings = new Warnings();
  readonly #told = new Set<string>();

  warn(kind: Message, example: Value, key = JSON.stringify(example)): void {
    if (this.#isNew(`${kind.id} ${key}`)) this.#warnings.add(kind, example);
  }

  warnOfLine(kind: Message, { line }: BookedTicket): void {
    this.warn(kind, msg("line {line}", { line }), String(line));
  }

  refuse(booked: BookedTicket, code: LineProblem["code"], problem: Message): void {
    const { line, seat, name, email, order, date, time } = booked;
    if (!this.#isNew(`${code} ${line} ${code.includes("seat") ? seat : ""}`)) return;
    const booking = [name || email, order, `${date} ${time}`.trim()].filter(Boolean);
    this.problems.push({ line, code, booking, text: msg("Line {line}: {problem}", { line, problem }) });
  }

  warnings(): Message[] {
    return this.#warnings.list();
  }

  #isNew(key: string): boolean {
    return this.#told.size < this.#told.add(key).size;
  }
}
