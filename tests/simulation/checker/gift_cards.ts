import { type Account, breach, type History, totalOf, type Violation } from "./history.ts";

const broken = breach(6);

/** What a card has paid is taken from the orders of those who used it, and not from its own history. */
export function* checkGiftCards({ giftCards, closing }: History, accounts: Account[]): Generator<Violation> {
  const usersOf = Map.groupBy(accounts, ({ giftCardId }) => giftCardId);
  const balances = new Map(closing.giftCards.map(({ id, balance }) => [id, balance]));
  for (const { id, amount } of giftCards) {
    const entries = (usersOf.get(id) ?? []).flatMap((account) => account.entries);
    const left = amount - totalOf(entries.filter(({ method }) => method === "gift_card"));
    if (balances.get(id) === left) continue;
    yield broken(
      "a balance is what was put on the card less what it has paid",
      `card ${id}: ${balances.get(id)}, not ${left}`,
    );
  }
  for (const { id, balance, history } of closing.giftCards) {
    let running = 0;
    const lowest = Math.min(balance, ...history.map(({ amount }) => running += amount));
    if (lowest < 0) yield broken("a balance is never negative", `card ${id}: ${lowest}`);
    if (running !== balance) yield broken("a card's history adds up to its balance", `card ${id}`);
  }
}
