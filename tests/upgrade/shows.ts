import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import type { Upgraded } from "./released.ts";

interface Performance {
  slug: string;
  prices: { amount: number }[];
  differences: string[];
}

export async function runAsShows(t: Deno.TestContext, { house }: Upgraded) {
  const showOf = async (slug: string) => {
    const { showId } = bodyOf(await house.staffApi("GET", `/events/${slug}`), 200);
    return bodyOf(await house.staffApi("GET", `/shows/${showId}`), 200);
  };
  const of = (
    show: { performances: Performance[] },
    read: (date: Performance) => unknown,
    ...slugs: string[]
  ) => slugs.map((slug) => read(show.performances.find((date) => date.slug === slug)!));
  const galas = ["gala", "gala-2099-03-01", "gala-2099-03-02", "gala-2099-03-04"];

  await t.step("copies are a show, and each keeps what it differed in", async () => {
    const gala = await showOf("gala-2099-03-02");
    assert.deepEqual([gala.slug, gala.prices[0].amount, gala.allowReturns], ["gala", 2500, true]);
    assert.deepEqual(of(gala, (date) => date.differences, ...galas), [[], ["prices"], [
      "prices",
      "taxPercent",
    ], [
      "allowReturns",
    ]]);
    assert.deepEqual(of(await showOf("yen"), (date) => date.differences, "yen"), [[]]);
    assert.equal((await house.request("/shows/gala")).status, 200);

    const change = { version: gala.version, prices: [{ category: "*", amount: 3000 }] };
    const repriced = bodyOf(await house.staffApi("PATCH", `/shows/${gala.id}`, change), 200);
    assert.deepEqual(of(repriced, (date) => date.prices[0].amount, ...galas), [3000, 1000, 4000, 3000]);
    const back = { version: repriced.version, prices: gala.prices };
    bodyOf(await house.staffApi("PATCH", `/shows/${gala.id}`, back), 200);
  });
}
