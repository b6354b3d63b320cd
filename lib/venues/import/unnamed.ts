import { msg, verbatim } from "@/lib/i18n/message.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import { columnLetters } from "@/lib/tables/sheet.ts";

const UUID = /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i;
const MAX_NAMED = 50;

/** Names for what a file leaves without one. Each is asked for only when it is first needed. */
export class Unnamed {
  #section?: string;
  #rows?: string;
  readonly #categories = new Map<string, string>();

  constructor(private readonly reading: Reading) {}

  section(): string {
    return this.#section ??= this.reading.offer(
      "section",
      msg("A name for the seats that have no section"),
      "Hall",
    );
  }

  /** `index` counts from 0. */
  row(index: number): string {
    this.#rows ??= this.reading.ask(
      "row-names",
      msg("The rows have no names. What are they called?"),
      "letters",
      [
        { value: "letters", label: verbatim("A, B, C…") },
        { value: "numbers", label: verbatim("1, 2, 3…") },
      ],
    );
    return this.#rows === "letters" ? columnLetters(index) : String(index + 1);
  }

  /** A category as it is, unless it is a program's id, which would mean nothing to buyers. */
  category(name: string): string {
    if (name.length < 32 || !UUID.test(name)) return name;
    if (!this.#categories.has(name)) {
      const text = msg("The category {name} has no name that buyers could read. What is it called?", {
        name: quote(name),
      });
      const assumed = `Category ${this.#categories.size + 1}`;
      const isAsked = this.#categories.size < MAX_NAMED;
      this.#categories.set(name, isAsked ? this.reading.ask(`category:${name}`, text, assumed) : assumed);
    }
    return this.#categories.get(name)!;
  }
}
