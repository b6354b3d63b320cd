import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";

export interface Night {
  id: number;
  slug: string;
  showId: string;
}

export const YEAR = new Date().getFullYear() + 2;

/** A show that is on sale on 14 February and the days after. `fields` are the API's. */
export async function addRun(house: House, count: number, fields: Record<string, unknown> = {}) {
  const first = await house.addEvent(fields);
  const nights: Night[] = [first];
  const addNight = async () => {
    const body = { startsAt: [`${YEAR}-02-${14 + nights.length}T19:30`], status: "on_sale" };
    nights.push(bodyOf(await house.staffApi("POST", `/events/${first.slug}/copies`, body), 201).items[0]);
    return nights.at(-1)!;
  };
  while (nights.length < count) await addNight();
  return { path: `/shows/${first.showId}`, nights, addNight };
}

export async function edit(house: House, { slug }: Night, fields: object) {
  const { version } = bodyOf(await house.staffApi("GET", `/events/${slug}`), 200);
  return bodyOf(await house.staffApi("PATCH", `/events/${slug}`, { ...fields, version }), 200);
}
