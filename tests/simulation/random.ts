import { hash } from "node:crypto";

/** A stream of choices that depends only on the seed and its name. */
export class Random {
  #drawn = 0;

  constructor(private readonly seed: number, private readonly name: string) {}

  /** From `min` to `max`, both included. */
  between(min: number, max: number) {
    const digest = hash("sha1", `${this.seed} ${this.name} ${this.#drawn++}`);
    return min + parseInt(digest.slice(0, 12), 16) % (max - min + 1);
  }

  percent(chance: number) {
    return this.between(1, 100) <= chance;
  }

  pick<T>(items: readonly T[]) {
    return items[this.between(0, items.length - 1)];
  }

  /** Each name as often as its weight, in any order. */
  deck<Name extends string>(weights: Record<Name, { weight: number }>) {
    const names = Object.keys(weights) as Name[];
    return this.shuffled(names.flatMap((name) => Array<Name>(weights[name].weight).fill(name)));
  }

  shuffled<T>(items: readonly T[]) {
    return items.map((item) => ({ item, rank: this.between(0, 1e9) })).sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}
