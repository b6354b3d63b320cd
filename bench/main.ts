// deno task bench [holds] [orders] [page] [viewers] [size] [search] [map] [--rounds N]
import { parseArgs } from "node:util";
import { percentile } from "./load.ts";
import { eventPage } from "./pages.ts";
import { panStadium } from "./panning.ts";
import { Rig } from "./rig.ts";
import { searchMedianUs } from "./searching.ts";
import { holdsAtSize, textbookHolds, usherHolds, usherOrders } from "./selling.ts";
import { sellOutWithViewers, VIEWERS } from "./viewers.ts";

type Figures = Record<string, number>;
type Row = [measure: string, usher: string, baseline: string, result: string, target: string, met: boolean];

interface Scenario {
  round(rig: Rig): Promise<Figures>;
  /** From each figure's median over the rounds. */
  rows(median: Figures): Row[];
}

/** At 60 frames a second, no more than one is skipped. */
const SMOOTH_FRAME_MS = 34;

const whole = (value: number): string => Math.round(value).toLocaleString("en");

function atLeast(measure: string, ours: number, theirs: number, target: number): Row {
  return [
    measure,
    whole(ours),
    whole(theirs),
    `${(ours / theirs).toFixed(2)}×`,
    `≥ ${target}×`,
    ours >= target * theirs,
  ];
}

function below(measure: string, ours: number, limit: number): Row {
  return [measure, whole(ours), "", "", `< ${whole(limit)}`, ours < limit];
}

const SCENARIOS: Record<string, Scenario> = {
  holds: {
    async round(rig): Promise<Figures> {
      const [textbook, usher] = [await textbookHolds(rig), await usherHolds(rig)];
      return {
        holds: usher.holds.perSecond,
        p99Ms: usher.holds.p99Ms,
        refusals: usher.refusals.perSecond,
        textbookHolds: textbook.holds.perSecond,
        textbookP99Ms: textbook.holds.p99Ms,
        textbookRefusals: textbook.refusals.perSecond,
      };
    },
    rows: (m) => [
      atLeast("Two-seat holds a second", m.holds, m.textbookHolds, 4),
      ["Their p99, ms", whole(m.p99Ms), whole(m.textbookP99Ms), "", "lower", m.p99Ms < m.textbookP99Ms],
      atLeast("Refusals a second", m.refusals, m.textbookRefusals, 6),
    ],
  },
  orders: {
    round: async (rig) => ({
      textbookHolds: (await textbookHolds(rig)).holds.perSecond,
      orders: (await usherOrders(rig)).perSecond,
    }),
    rows: (m) => [atLeast("Paid orders a second", m.orders, m.textbookHolds, 0.5)],
  },
  page: {
    async round(rig): Promise<Figures> {
      const { usher, bare, bytes } = await eventPage(rig);
      return { pages: usher.perSecond, bare: bare.perSecond, bytes };
    },
    rows: (m) => [atLeast(`Event pages (${whole(m.bytes / 1000)} KB) a second`, m.pages, m.bare, 0.4)],
  },
  viewers: {
    round: async (rig) => ({ ...await sellOutWithViewers(rig) }),
    rows: (m) => [
      below(
        `${whole(VIEWERS)} viewers, at ${whole(m.ordersPerSecond)} orders a second: p99, ms`,
        m.p99Ms,
        1000,
      ),
      below("Peak memory meanwhile, MB", m.peakMb, 600),
    ],
  },
  size: {
    round: async (rig) => ({
      small: (await holdsAtSize(rig, 20_000)).perSecond,
      large: (await holdsAtSize(rig, 200_000)).perSecond,
    }),
    rows: (m) => [atLeast("Holds a second at 200,000 seats, against 20,000", m.large, m.small, 0.8)],
  },
  search: {
    round: async () => ({ fewUs: await searchMedianUs(500), manyUs: await searchMedianUs(50_000) }),
    rows: ({ fewUs, manyUs }) => [[
      "Search at 50,000 events, against 500: median, ms",
      (manyUs / 1000).toFixed(1),
      (fewUs / 1000).toFixed(1),
      `${(manyUs / fewUs).toFixed(2)}×`,
      "≤ 10×",
      manyUs <= 10 * fewUs,
    ]],
  },
  map: {
    round: async (rig) => ({ ...await panStadium(rig) }),
    rows: (m) => [
      below("A 50,000-seat page with its scripts, KB", m.bytes / 1000, 150),
      below("Panning its overview on a slow phone: p95 frame, ms", m.overviewMs, SMOOTH_FRAME_MS),
      below("Panning a section's seats: p95 frame, ms", m.sectionMs, SMOOTH_FRAME_MS),
    ],
  },
};

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" } },
});
const unknown = positionals.find((name) => !(name in SCENARIOS));
if (unknown) {
  throw new Error(`There is no scenario ${unknown}. Choose from ${Object.keys(SCENARIOS).join(", ")}.`);
}

const table: Row[] = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  await using stack = new AsyncDisposableStack();
  const rig = await Rig.open(stack);
  await usherOrders(rig, 4_000); // Warms up the compiler and the connections.
  const rounds: Figures[] = [];
  while (rounds.length < Number(values.rounds)) {
    rounds.push(await SCENARIOS[name].round(rig));
    console.error(
      name,
      Object.entries(rounds.at(-1)!).map(([figure, value]) => `${figure} ${whole(value)}`).join(", "),
    );
  }
  const medians = Object.keys(rounds[0]).map((
    figure,
  ) => [figure, percentile(rounds.map((r) => r[figure]), 50)]);
  table.push(...SCENARIOS[name].rows(Object.fromEntries(medians)));
  await rig.auditAndClear();
}

console.log("| Measure | Usher | Baseline | Ratio | Target | Met |\n|---|--:|--:|--:|---|---|");
for (const row of table) console.log(`| ${row.slice(0, -1).join(" | ")} | ${row[5] ? "yes" : "no"} |`);
console.log("\nThe audit passed after every round.");
