import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { type House, openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

/** A house with a live event that is free online, and one that costs 25.00 at the counter. */
export async function openVenue(settings: Record<string, string> = {}) {
  const house = await openHouse(settings);
  const live = { testMode: false, plan: gridPlan(10, 10) };
  const free = await house.addEvent({ ...live, genre: "Jazz", prices: [{ category: "*", amount: 0 }] });
  const paid = await house.addEvent({ ...live, genre: "Opera" });
  let seat = 0;
  const trySell = (fields: object, token = house.token) =>
    house.staffApi("POST", `/events/${paid.slug}/sales`, { seats: [++seat], payment: "cash", ...fields }, {
      token,
    });
  const find = async (q: string) =>
    bodyOf(await house.staffApi("GET", `/customers?${new URLSearchParams({ q })}`), 200).items;
  return {
    ...{ house, free, paid, find, trySell },
    nextSeat: () => ++seat,
    online: (fields: object) => house.buy(free, [++seat], { payment: undefined, ...fields }),
    sell: async (fields: object) => bodyOf(await trySell(fields), 201),
    /** The whole record of the one customer that a search finds. */
    async only(q: string) {
      const found = await find(q);
      assert.equal(found.length, 1, `${q} finds ${JSON.stringify(found)}`);
      return bodyOf(await house.staffApi("GET", `/customers/${found[0].id}`), 200);
    },
    [Symbol.asyncDispose]: () => house[Symbol.asyncDispose](),
  };
}

/** The lines of the mailing list, without the headings. */
export async function mailingList(house: House, filter = "") {
  const answer = await house.staffApi("GET", `/customers.csv?marketing=true${filter}`);
  assert.equal(answer.status, 200, answer.text);
  return answer.text.split("\r\n").slice(1, -1);
}

export async function withdrawalPath(house: House, email: string) {
  return /\/news\/[\w-]+/.exec((await mailingList(house)).find((line) => line.includes(email))!)![0];
}

export async function merge(house: House, kept: { id: number }, duplicate: { id: number }) {
  return bodyOf(
    await house.staffApi("POST", `/customers/${kept.id}/merges`, { duplicateId: duplicate.id }),
    200,
  );
}

export async function edit(house: House, { id, version }: { id: number; version: number }, fields: object) {
  return bodyOf(await house.staffApi("PATCH", `/customers/${id}`, { version, ...fields }), 200);
}
