import { Caller } from "./caller.ts";
import type { Customer, History, Hold, Order } from "./checker/history.ts";
import { Random } from "./random.ts";
import { Tally } from "./tally.ts";
import type { World } from "./world.ts";

/** What all the actors of a run share, and what they have noted for the checker. */
export class Town {
  readonly operations = new Tally();
  readonly feats = new Tally();
  readonly holds: Hold[] = [];
  readonly customers: Customer[] = [];
  readonly giftCards: History["giftCards"] = [];
  readonly pastDays: History["pastDays"] = [];
  /** The gift cards that may have something left. Whoever comes may try one. */
  readonly wallet: { id: number; code: string }[] = [];
  /** By event, the seat that was last held. Those who choose for themselves want the ones beside it. */
  readonly lastHeld = new Map<number, number>();
  /** People who bought and went home, and may yet think better of it. */
  readonly regrets: (() => Promise<unknown>)[] = [];
  /** The orders that were seen to be paid, and how many of them are to be mailed. */
  readonly paidIds = new Set<string>();
  mailsDue = 0;

  constructor(readonly world: World, private readonly seed: number, readonly ownersCookie: string) {}

  random(name: string) {
    return new Random(this.seed, name);
  }

  caller(name: string) {
    return new Caller(this.world, this.random(`calls of ${name}`), this.operations);
  }

  notePaid({ id, email }: Order) {
    if (email && !this.paidIds.has(id)) this.mailsDue++;
    this.paidIds.add(id);
  }
}
