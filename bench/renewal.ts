import { audit } from "@/lib/audit/audit.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { clientAddress } from "./connection.ts";
import { Rig } from "./rig.ts";
import { below, type Scenario } from "./scenario.ts";
import { stadiumPlan } from "./stadium.ts";

const SUBSCRIBERS = 2_000;
const SEATS_EACH = 2;
const NIGHTS = 10;
const BUYERS_AT_ONCE = 25;

/** One call, from its sending until every seat is held and every mail is queued. Each round has a new season. */
export const RENEWAL: Scenario = {
  async open(stack) {
    const rig = await Rig.open(stack);
    const plan = stadiumPlan(5_000);
    const venue = await createVenue(rig.db, { label: "benchmark" }, { name: "Concert Hall", plan });
    const year = new Date().getFullYear() + 1;
    let calls = 0;

    async function post<Answer>(path: string, body: object): Promise<Answer> {
      const headers = { "authorization": `Bearer ${rig.token}`, "x-forwarded-for": clientAddress(calls++) };
      const init = { method: "POST", headers, body: JSON.stringify(body) };
      const response = await fetch(`http://127.0.0.1:${rig.usherPort}/api/v1${path}`, init);
      if (!response.ok) throw new Error(`${path} failed: ${await response.text()}`);
      return await response.json();
    }

    async function addSeason(nights: number): Promise<string> {
      const slug = `season-${calls}`;
      const events = Array.from({ length: nights }, (_, night) => `${slug}-${night}`);
      const sale = { title: "Symphony Series", prices: [{ category: "*", amount: 7500 }], status: "on_sale" };
      for (const [night, slug] of events.entries()) {
        await post("/events", {
          ...{ ...sale, slug, venueId: venue.id, startsAt: `${year}-10-${10 + night}T19:30` },
          ...{ timeZone: "Europe/Helsinki", currency: "EUR", testMode: true, avoidSingleSeats: false },
        });
      }
      await post("/seasons", { ...sale, slug, events });
      return slug;
    }

    const from = await addSeason(2);
    let next = 0;
    await Promise.all(Array.from({ length: BUYERS_AT_ONCE }, async () => {
      for (let buyer = next++; buyer < SUBSCRIBERS; buyer = next++) {
        const seats = Array.from({ length: SEATS_EACH }, (_, seat) => buyer * SEATS_EACH + seat + 1);
        const { id } = await post<{ id: string }>(`/seasons/${from}/holds`, { seats });
        await post(`/holds/${id}/checkout`, {
          name: "Ada",
          email: `buyer${buyer}@example.org`,
          payment: "test",
        });
      }
    }));

    return async () => {
      const slug = await addSeason(NIGHTS);
      await rig.db.sql`delete from pgboss.job`;
      await rig.db.sql`vacuum analyze`;
      const startMs = performance.now();
      const { offered } = await post<{ offered: number }>(`/seasons/${slug}/renewals`, {
        from,
        until: `${year}-09-30`,
      });
      const offerMs = performance.now() - startMs;
      if (offered !== SUBSCRIBERS * SEATS_EACH) throw new Error(`Only ${offered} seats were offered.`);
      const faults = (await audit(rig.db)).flatMap(({ findings }) => findings);
      if (faults.length > 0) throw new Error(`The audit failed: ${faults.join("; ")}`);
      return { offerMs };
    };
  },
  rows: (
    { offerMs },
  ) => [below("Offering 2,000 subscribers their seats for ten nights, ms", offerMs, 30_000)],
};
