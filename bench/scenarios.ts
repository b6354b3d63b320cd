import { DEFAULT_LANGUAGE, shippedCatalogues } from "@/lib/i18n/languages.ts";
import { searchCustomers } from "./customers.ts";
import { eventPage } from "./pages.ts";
import { panStadium } from "./panning.ts";
import { Rig, type RigOptions } from "./rig.ts";
import { searchMedianUs } from "./searching.ts";
import { type Clients, holdsAtSize, textbookHolds, usherHolds, usherOrders } from "./selling.ts";
import { sellOutWithViewers, VIEWERS } from "./viewers.ts";
import { newIPv6Address } from "./connection.ts";
import { atLeast, atMost, below, type Figures, type Scenario, whole } from "./scenario.ts";

/** At 60 frames a second, no more than one is skipped. */
const SMOOTH_FRAME_MS = 34;

async function warmRig(stack: AsyncDisposableStack, options?: RigOptions): Promise<Rig> {
  const rig = await Rig.open(stack, options);
  await usherOrders(rig, 4_000); // Warms up the compiler and the connections.
  return rig;
}

function onRig(round: (rig: Rig) => Promise<Figures>): Scenario["open"] {
  return (stack) =>
    warmRig(stack).then((rig) => async () => {
      const figures = await round(rig);
      await rig.auditAndClear();
      return figures;
    });
}

function holds(note: string, clients?: Clients): Scenario {
  return {
    open: onRig(async (rig) => {
      const [textbook, usher] = [await textbookHolds(rig, clients), await usherHolds(rig, clients)];
      return {
        holds: usher.holds.perSecond,
        p99Ms: usher.holds.p99Ms,
        holdUs: usher.holds.cpuUs,
        refusals: usher.refusals.perSecond,
        refusalUs: usher.refusals.cpuUs,
        textbookHolds: textbook.holds.perSecond,
        textbookP99Ms: textbook.holds.p99Ms,
        textbookRefusals: textbook.refusals.perSecond,
      };
    }),
    rows: (m) => [
      atLeast(`Two-seat holds a second${note}`, m.holds, m.textbookHolds, 4),
      ["Their p99, ms", whole(m.p99Ms), whole(m.textbookP99Ms), "", "lower", m.p99Ms < m.textbookP99Ms],
      atLeast(`Refusals a second${note}`, m.refusals, m.textbookRefusals, 6),
    ],
  };
}

/** This checkout against another, such as the last release. They take turns, so each has rested as long when it starts. */
export function against(root: string): Scenario {
  return {
    async open(stack): Promise<() => Promise<Figures>> {
      const rigs = Object.entries({ ours: await warmRig(stack), theirs: await warmRig(stack, { root }) });
      return async () => {
        const figures: Figures = {};
        for (const [whose, rig] of rigs) {
          const { holds, refusals } = await usherHolds(rig);
          const own = {
            Holds: holds.perSecond,
            HoldUs: holds.cpuUs,
            RefusalUs: refusals.cpuUs,
            Orders: (await usherOrders(rig)).perSecond,
          };
          for (const [name, value] of Object.entries(own)) figures[whose + name] = value;
        }
        return figures;
      };
    },
    rows: (m) => [
      atLeast("Holds a second, against the other checkout", m.oursHolds, m.theirsHolds, 0.95),
      atLeast("Paid orders a second, against it", m.oursOrders, m.theirsOrders, 0.7),
      atMost("The server's CPU for a hold, µs", m.oursHoldUs, m.theirsHoldUs, 0.67),
      atMost("And for a refusal, µs", m.oursRefusalUs, m.theirsRefusalUs, 0.67),
    ],
  };
}

export const SCENARIOS: Record<string, Scenario> = {
  holds: holds(""),
  crowd: holds(", each from a new IPv6 client", newIPv6Address),
  orders: {
    open: onRig(async (rig) => ({
      textbookHolds: (await textbookHolds(rig)).holds.perSecond,
      orders: (await usherOrders(rig)).perSecond,
    })),
    rows: (m) => [atLeast("Paid orders a second", m.orders, m.textbookHolds, 0.5)],
  },
  page: pageScenario([DEFAULT_LANGUAGE]),
  languages: pageScenario(shippedCatalogues.languages.slice(1)),
  viewers: {
    open: onRig(async (rig) => ({ ...await sellOutWithViewers(rig) })),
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
    open: onRig(async (rig) => ({
      small: (await holdsAtSize(rig, 20_000)).perSecond,
      large: (await holdsAtSize(rig, 200_000)).perSecond,
    })),
    rows: (m) => [atLeast("Holds a second at 200,000 seats, against 20,000", m.large, m.small, 0.8)],
  },
  search: {
    open: () =>
      Promise.resolve(async () => ({
        fewUs: await searchMedianUs(500),
        manyUs: await searchMedianUs(50_000),
      })),
    rows: ({ fewUs, manyUs }) => [[
      "Search at 50,000 events, against 500: median, ms",
      (manyUs / 1000).toFixed(1),
      (fewUs / 1000).toFixed(1),
      `${(manyUs / fewUs).toFixed(2)}×`,
      "≤ 10×",
      manyUs <= 10 * fewUs,
    ]],
  },
  customers: {
    open: () => Promise.resolve(async () => ({ ...await searchCustomers() })),
    rows: (m) => [
      below("A customer search at 200,000 orders: slowest, ms", m.slowestMs, 1000),
      below("The same while the records are being made: slowest, ms", m.whileLinkingMs, 1000),
    ],
  },
  map: {
    open: onRig(async (rig) => ({ ...await panStadium(rig) })),
    rows: (m) => [
      below("A 50,000-seat page with its scripts, KB", m.bytes / 1000, 150),
      below("Panning its overview on a slow phone: p95 frame, ms", m.overviewMs, SMOOTH_FRAME_MS),
      below("Panning a section's seats: p95 frame, ms", m.sectionMs, SMOOTH_FRAME_MS),
    ],
  },
};

function pageScenario(languages: string[]): Scenario {
  return {
    open: onRig(async (rig) => {
      const figures: Figures = {};
      for (const language of languages) {
        const { usher, bare, bytes } = await eventPage(rig, language);
        figures[`${language} pages`] = usher.perSecond;
        figures[`${language} bare`] = bare.perSecond;
        figures[`${language} bytes`] = bytes;
      }
      return figures;
    }),
    rows: (m) =>
      languages.map((language) => {
        const which = language === DEFAULT_LANGUAGE ? "" : ` in ${language}`;
        const measure = `Event pages${which} (${whole(m[`${language} bytes`] / 1000)} KB) a second`;
        return atLeast(measure, m[`${language} pages`], m[`${language} bare`], 0.4);
      }),
  };
}
