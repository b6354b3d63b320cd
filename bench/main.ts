// deno task bench [SCENARIO…] [--rounds N] [--against CHECKOUT]
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { ARENA, CARD_SCENARIOS } from "./card_scenarios.ts";
import { BOOKS } from "./books.ts";
import { percentile } from "./load.ts";
import { RENEWAL } from "./renewal.ts";
import { type Figures, type Row, type Scenario, whole } from "./scenario.ts";
import { against, SCENARIOS } from "./scenarios.ts";
import { SEASON_RUSH } from "./season_rush.ts";
import { SMALL_MACHINE } from "./small_machine.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" }, against: { type: "string" } },
});
const usual = {
  ...CARD_SCENARIOS,
  ...SCENARIOS,
  season: SEASON_RUSH,
  books: BOOKS,
  renewal: RENEWAL,
  memory: SMALL_MACHINE,
};
const known: Record<string, Scenario> = { ...usual, arena: ARENA };
const unknown = positionals.find((name) => !(name in known));
if (unknown) {
  throw new Error(`There is no scenario ${unknown}. Choose from ${Object.keys(known).join(", ")}.`);
}
const chosen = positionals.map((name): [string, Scenario] => [name, known[name]]);
if (values.against) chosen.push(["against", against(resolve(values.against))]);

const table: Row[] = [];
for (const [name, scenario] of chosen.length > 0 ? chosen : Object.entries(usual)) {
  await using stack = new AsyncDisposableStack();
  const round = await scenario.open(stack);
  const rounds: Figures[] = [];
  while (rounds.length < Number(values.rounds)) {
    rounds.push(await round());
    console.error(
      name,
      Object.entries(rounds.at(-1)!).map(([figure, value]) => `${figure} ${whole(value)}`).join(", "),
    );
  }
  const medians = Object.keys(rounds[0]).map((
    figure,
  ) => [figure, percentile(rounds.map((r) => r[figure]), 50)]);
  table.push(...scenario.rows(Object.fromEntries(medians)));
}

console.log("| Measure | Usher | Baseline | Ratio | Target | Met |\n|---|--:|--:|--:|---|---|");
for (const row of table) console.log(`| ${row.slice(0, -1).join(" | ")} | ${row[5] ? "yes" : "no"} |`);
console.log("\nThe audit passed after every round.");
