import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";

let pairs = 0;

/** Two seasons, and a subscriber of the first who has been offered their seat for the second. */
export async function addRenewal(house: House, venueId: number, title: string) {
  const [from, slug] = [`earlier-${++pairs}`, `later-${pairs}`];
  for (const each of [from, slug]) {
    const nights = [await house.addEvent({ venueId, title }), await house.addEvent({ venueId, title })];
    const season = { slug: each, title, events: nights.map(({ slug }) => slug), status: "on_sale" };
    bodyOf(
      await house.staffApi("POST", "/seasons", { ...season, prices: [{ category: "*", amount: 4000 }] }),
      201,
    );
  }
  const hold = bodyOf(await house.api("POST", `/seasons/${from}/holds`, { best: { count: 1 } }), 201);
  bodyOf(await house.tryCheckout(hold, { name: title }), 201);
  const terms = { from, until: `${new Date().getFullYear() + 1}-06-30` };
  bodyOf(await house.staffApi("POST", `/seasons/${slug}/renewals`, terms), 201);
  const [{ id }] = bodyOf(await house.staffApi("GET", `/seasons/${slug}/renewals`), 200).items;
  return { id: id as string, slug, terms };
}

export async function offerBody(house: House, venueId: number, name: string) {
  const events = [
    await house.addEvent({ venueId, title: name }),
    await house.addEvent({ venueId, title: name }),
  ];
  return { name, shows: events.map(({ showId }) => showId), steps: [{ shows: 2, percentOff: 10 }] };
}
