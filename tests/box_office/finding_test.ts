import assert from "node:assert/strict";
import { readReference } from "@/lib/box_office/order_query.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { openCounter, transferTicket } from "./counter.ts";

Deno.test("a reference is read without its hyphen, and with letters for the digits they resemble", () => {
  for (const typed of ["K01-4QX", "k014qx", " KOl 4QX ", "koi–4qx"]) {
    assert.equal(readReference(typed), "K01-4QX");
  }
  for (const typed of ["", "K01-4Q", "K01-4QXX", "K01-4Q%"]) assert.equal(readReference(typed), null);
});

Deno.test("finding orders", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const event = await house.addEvent({ plan: gridPlan(4, 15), allowOffline: true });
  const numbered = await house.addEvent({ plan: gridPlan(30, 15), title: "Spring Ball" });
  const ada = await house.buy(event, [42], { name: "Ada O’Neill", email: "Ada@Example.org" });
  const lucja = await house.buy(event, [1, 2], { name: "Łucja Żółć", email: "lucja@example.org" });
  const wang = await house.buy(event, [12], {
    name: "王芳 <b>x</b>",
    email: "wang@example.org",
    payment: "offline",
  });
  const anh = await house.buy(numbered, [42], { name: "Nguyễn Thị Ánh", email: "anh@example.org" });
  await transferTicket(house, lucja, "Björn Friend", "bjorn@example.org");
  const list = (query: Record<string, string>) =>
    house.staffApi("GET", `/orders?${new URLSearchParams(query)}`);
  const finds = async (query: Record<string, string>, ...orders: { reference: string }[]) =>
    assert.deepEqual(
      bodyOf(await list(query), 200).items.map((order: { reference: string }) => order.reference),
      orders.map((order) => order.reference),
      JSON.stringify(query),
    );

  const cases: [string, { reference: string }, string[]][] = [
    ["a name, whatever its case, accents and order", lucja, ["zolc LUCJA", "ŻÓŁĆ", "Żółć, Łucja", "luc"]],
    ["a name with other marks", anh, ["nguyen anh", "Nguyễn".normalize("NFD")]],
    ["a name in any script", wang, ["王", "王芳"]],
    ["a name with an apostrophe", ada, ["o'neill", "ádá"]],
    ["an address, or its start", ada, [" ada@example.org ", "ADA @ example.ORG", "ada@"]],
    ["a reference", anh, [anh.reference, anh.reference.toLowerCase().replace("-", "").replaceAll("0", "o")]],
    ["a seat", ada, ["Stalls C 12", "C12", "c-12", "Stalls, row C, seat 12", "stal c12"]],
    ["a seat in a numbered row", anh, ["3 12", "Stalls row 3 seat 12"]],
    ["a transferred ticket's holder", lucja, ["bjorn friend", "Bjorn@example.org"]],
  ];
  for (const [by, order, texts] of cases) {
    await t.step(`by ${by}`, async () => {
      for (const q of texts) await finds({ q }, order);
    });
  }

  await t.step("wildcards, near misses and nonsense find nothing", async () => {
    for (
      const q of [
        "%",
        "_",
        "\\",
        "(",
        "'; --",
        "C1",
        "C 1 2",
        "Balcony C 12",
        "13 12",
        "a%@",
        "½ 1",
        "ʔˆǀ C12",
      ]
    ) await finds({ q });
    for (const query of ["q=%00", "after=x", "after=1e99", "status=x", `q=${"x".repeat(201)}`]) {
      assertRefused(await house.staffApi("GET", `/orders?${query}`), 422, "invalid_input");
    }
  });

  await t.step("filters narrow the list, which is newest first", async () => {
    await house.sql`update order_parts set flag = 'dispute' where order_id = ${ada.id}`;
    await finds({ event: event.slug, q: "", status: "" }, wang, lucja, ada);
    await finds({ status: "pending" }, wang);
    await finds({ status: "flagged" }, ada);
    await finds({ event: numbered.slug, q: "ada" });
  });

  await t.step("confined staff find only their own events' orders, and names stay text", async () => {
    const clerk = await openCounter(house, "box_office", [event.id]);
    const { text } = await clerk.get("/admin/orders");
    assert.ok(text.includes(wang.reference) && text.includes("王芳 &lt;b"));
    for (const path of ["", "?q=nguyen", "?q=anh@", "?q=3+12"]) {
      assert.doesNotMatch((await clerk.get(`/admin/orders${path}`)).text, /Spring Ball/);
    }
    assert.equal((await clerk.get(`/admin/orders/${anh.reference}`)).status, 403);
    assert.equal((await clerk.get("/admin/orders/%00")).status < 500, true);
  });

  await t.step("pages neither skip nor repeat an order", async () => {
    await Promise.all(
      Array.from({ length: 52 }, (_, index) => house.buy(numbered, [100 + index], { name: "Pat Page" })),
    );
    const first = bodyOf(await list({ q: "page" }), 200);
    const second = bodyOf(await list({ q: "page", after: first.next }), 200);
    const ids = new Set([...first.items, ...second.items].map((order) => order.id));
    assert.deepEqual([first.items.length, second.items.length, ids.size, second.next], [50, 2, 52, null]);
  });
});
