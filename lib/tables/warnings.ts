import { type Message, msg, type Value } from "@/lib/i18n/message.ts";

const EXAMPLES = 3;

/** Oddities that do not stop an import. Each kind is told once, however often it occurs. */
export class Warnings {
  readonly #kinds = new Map<string, { kind: Message; examples: Value[]; more: number }>();

  add(kind: Message, example: Value): void {
    const seen = this.#kinds.get(kind.id) ?? { kind, examples: [], more: 0 };
    this.#kinds.set(kind.id, seen);
    if (seen.examples.length < EXAMPLES) seen.examples.push(example);
    else seen.more++;
  }

  list(): Message[] {
    return [...this.#kinds.values()].map(({ kind, examples: all, more }) => {
      // Semicolons, since the name of a seat has commas in it.
      const examples = all.reduce((earlier, next) => msg("{earlier}; {next}", { earlier, next }));
      return more > 0
        ? msg("{kind}: {examples}; and {more} more.", { kind, examples, more })
        : msg("{kind}: {examples}.", { kind, examples });
    });
  }
}
