import assert from "node:assert/strict";
import { settled } from "@/tests/support/outbox.ts";
import { countOf, times } from "@/tests/payments/helpers.ts";
import { keptMail, mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { pathIn, tryTransfer } from "./helpers.ts";

function cookieOf({ headers }: { headers: Headers }) {
  return { headers: { cookie: headers.get("set-cookie")!.split(";")[0] } };
}

Deno.test("My tickets", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1", WRITES_PER_MINUTE: "160" });
  const event = await house.addEvent();
  const ask = (email: string, from?: string) => house.post("/my-tickets", { email }, { from });
  const linkOf = async (email: string) => pathIn(await mailTo(house, email, /Your link/), /my-tickets/);

  await t.step("finds an address however it is typed, with its gifts and nobody else's orders", async () => {
    const own = await house.buy(event, [1], { email: "Ada@Example.org" });
    const others = await house.buy(event, [2], { email: "cy@example.org" });
    await tryTransfer(house, others, "ada@example.org");
    await ask(" ada@example.org ");
    const link = await linkOf("ada@example.org");
    assert(!JSON.stringify(await house.sql`select * from ticket_links`).includes(link.split("/").pop()!));

    assert.doesNotMatch((await house.request(link)).text, new RegExp(own.id));
    const browser = cookieOf(await house.request(link));
    assert.equal(countOf(await times(2, () => house.post(link, {}, browser)), 303), 2);
    const { text, headers } = await house.request("/my-tickets", browser);
    assert.deepEqual([text.includes(own.id), /"\/tickets\//.test(text), text.includes(others.id)], [
      true,
      true,
      false,
    ]);
    assert.equal(headers.get("cache-control"), "no-store");
    assert.deepEqual([(await house.request(link)).status, (await house.post(link, {})).status], [410, 410]);

    await house.post("/my-tickets", { intent: "close" }, browser);
    assert(!(await house.request("/my-tickets", browser)).text.includes(own.id));
  });

  await t.step(
    "gives a link to one of the browsers that race for it, and only until it expires",
    async () => {
      const order = await house.buy(event, [3], { email: "di@example.org" });
      await ask(order.email);
      const link = await linkOf(order.email);
      const tries = await times(5, () => house.post(link, {}));
      assert.equal(countOf(tries, 303), 1);
      const browser = cookieOf(tries.find(({ status }) => status === 303)!);
      assert((await house.request("/my-tickets", browser)).text.includes(order.id));
      await house.sql`update ticket_links set expires_at = now()`;
      assert(!(await house.request("/my-tickets", browser)).text.includes(order.id));
      await house.sql`update ticket_links set browser_hash = null`;
      assert.equal((await house.post(link, {})).status, 410);
    },
  );

  await t.step("answers a buyer and a stranger alike, up to and past the limit for an address", async () => {
    await house.buy(event, [4], { email: "eve@example.org" });
    const answers = async (email: string) =>
      (await times(6, () => ask(email))).map(({ status, headers }) => `${status} ${headers.get("location")}`)
        .sort();
    const expected = [...Array(5).fill("303 /my-tickets?sent"), "429 null"];
    assert.deepEqual([await answers("eve@example.org"), await answers("nobody@example.org")], [
      expected,
      expected,
    ]);
    await settled(house);
    assert.deepEqual(await keptMail(house, "nobody@example.org"), []);
  });

  await t.step("limits one client, whatever addresses it types", async () => {
    const answers = await times(10, (index) => ask(`guess${index}@example.org`, "198.19.0.1"));
    assert.deepEqual([countOf(answers, 303), countOf(answers, 429)], [8, 2]);
  });
});
