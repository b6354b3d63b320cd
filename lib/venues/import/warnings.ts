const EXAMPLES = 3;

/** Oddities that do not stop an import. Each kind is told once, however often it occurs. */
export class Warnings {
  readonly #kinds = new Map<string, { examples: string[]; more: number }>();

  add(kind: string, example: string): void {
    const seen = this.#kinds.get(kind) ?? { examples: [], more: 0 };
    this.#kinds.set(kind, seen);
    if (seen.examples.length < EXAMPLES) seen.examples.push(example);
    else seen.more++;
  }

  list(): string[] {
    return [...this.#kinds].map(([kind, { examples, more }]) =>
      `${kind}: ${examples.join("; ")}${more > 0 ? `; and ${more} more` : ""}.`
    );
  }
}
