import { type Account, breach, type History, sum, type Taking, totalOf, type Violation } from "./history.ts";
import { TILL_METHODS } from "./money.ts";

export function* checkPastDays({ pastDays, closing }: History): Generator<Violation> {
  for (const { before, takings } of pastDays) {
    const [changed] = differences(takings, closing.takings.filter(({ date }) => date < before));
    if (changed) return yield breach(7)("a past day's takings never change", changed);
  }
}

export function* checkTakings({ closing, charges }: History, accounts: Account[]): Generator<Violation> {
  const broken = breach("takings");
  const till = accounts.flatMap((account) => account.till);
  const witnessed = new Map([
    ["stripe", sum([...charges.values()].map(({ kept }) => kept))],
    ...TILL_METHODS.map((method) =>
      [method, totalOf(till.filter((note) => note.method === method))] as const
    ),
  ]);
  // A gift card that is spent brings no money. Any other method that has no witness must come to nothing.
  const methods = new Set([...witnessed.keys(), ...closing.takings.map(({ method }) => method)]);
  methods.delete("gift_card");
  for (const method of methods) {
    const taken = totalOf(closing.takings.filter((row) => row.method === method));
    const expected = witnessed.get(method) ?? 0;
    if (taken === expected) continue;
    yield broken("they equal Stripe's books plus the till", `${method}: ${taken}, not ${expected}`);
  }
  for (const row of differences(closing.entries, closing.takings)) {
    yield broken("each figure is the sum of its entries", row);
  }
}

function differences(first: Taking[], second: Taking[]) {
  const [a, b] = [figures(first), figures(second)];
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key))
    .map((key) => `${key}: ${a.get(key) ?? "nothing"}, then ${b.get(key) ?? "nothing"}`);
}

function figures(rows: Taking[]) {
  const groups = Map.groupBy(
    rows,
    (row) => [row.date, row.method, row.movement, row.kind, row.taxPercent].join(" "),
  );
  return new Map(
    [...groups].map(([key, own]) => [key, totalOf(own), sum(own.map(({ tax }) => tax))] as const)
      .filter(([, amount, tax]) => amount !== 0 || tax !== 0)
      .map(([key, amount, tax]) => [key, `${amount} with ${tax} of tax`]),
  );
}
