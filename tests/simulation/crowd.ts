import { setTimeout as sleep } from "node:timers/promises";
import { Buyer } from "./buyer.ts";
import { Caller } from "./caller.ts";
import type { Hold, Purchase } from "./checker/history.ts";
import type { Performance } from "./programme.ts";
import { Random } from "./random.ts";
import { Shopper } from "./shopper.ts";
import { Tally } from "./tally.ts";
import type { World } from "./world.ts";

const SHOPPERS = 24;
const MAX_BUSY = 200;
const MAX_DITHER_MS = 2_000;
const ABANDON_PERCENT = 2;

/** People at an on-sale. Most lose their seats to a rival or let them go, and some buy. */
export class Crowd {
  readonly operations = new Tally();
  readonly holds: Hold[] = [];
  readonly purchases: Purchase[] = [];
  /** Those who have a hold or an order in hand. */
  readonly #busy = new Set<Promise<unknown>>();

  /** `buyPercent` is the share of granted holds that go to checkout. */
  constructor(
    private readonly world: World,
    private readonly seed: number,
    private readonly buyPercent: number,
  ) {}

  /** Goes for whichever show is on sale, until there is none. */
  async shop(showOnSale: () => Performance[] | undefined) {
    await Promise.all(Array.from({ length: SHOPPERS }, async (_, number) => {
      const shopper = this.#shopper(`shopper ${number}`);
      for (let show = showOnSale(); show; show = showOnSale()) await this.#visit(shopper, show);
    }));
    await Promise.all(this.#busy);
  }

  async #visit(shopper: Shopper, show: Performance[]) {
    const { random } = shopper;
    const hold = await shopper.hold(random.pick(show), random.between(1, 3));
    if (!hold || random.percent(ABANDON_PERCENT)) return;
    const buys = random.percent(this.buyPercent) && this.#busy.size < MAX_BUSY;
    const rest = buys
      ? this.#buy(hold, show)
      : sleep(random.between(0, MAX_DITHER_MS)).then(() => shopper.release(hold));
    const busy: Promise<unknown> = rest.finally(() => this.#busy.delete(busy));
    this.#busy.add(busy);
    if (this.#busy.size > MAX_BUSY) await busy;
  }

  #buy(hold: Hold, show: Performance[]) {
    const name = `buyer-${this.purchases.length + 1}`;
    const buyer = new Buyer(this.#shopper(name), this.world.stripe, show, `${name}@example.org`);
    this.purchases.push(buyer.purchase);
    return buyer.buy(hold);
  }

  #shopper(name: string) {
    const caller = new Caller(this.world, new Random(this.seed, `calls of ${name}`), this.operations);
    return new Shopper(caller, new Random(this.seed, name), this.holds);
  }
}
