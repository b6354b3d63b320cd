import assert from "node:assert/strict";
import { listTables } from "@/lib/backup/tables.ts";
import { eraseLapsed } from "@/lib/customers/retention.ts";
import { uploadList } from "@/lib/imports/uploads/work_on_upload.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { TESTER } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { edit, merge, openVenue } from "./support.ts";

Deno.test("customers' rights", async (t) => {
  await using venue = await openVenue();
  const { house, online, sell, find, only, free } = venue;
  const headers = { cookie: (await signIn(house)).cookie };
  const billing = { organisation: "Quill School", address: "1 Lane" };
  const order = await sell({
    name: "Zelda Zed",
    email: "zelda@example.org",
    payment: "invoice",
    dueOn: `${new Date().getFullYear() + 1}-06-01`,
    billing,
    marketing: true,
  });
  await online({ name: "Zelda Z", email: "zelda.work@example.org" });
  const inCash = await sell({ name: "Zelda Zed", phone: "0999 123456", note: "Zelda rang" });
  await sell({ name: "Bystander", email: "by@example.org" });
  await merge(house, await only("zelda@"), await only("123456"));
  const zelda = await edit(house, await merge(house, await only("zelda@"), await only("zelda.work")), {
    accessNeeds: "Zelda's dog",
  });

  await t.step("the export has all of theirs, and nothing that opens an order", async () => {
    const answer = await house.staffApi("GET", `/customers/${zelda.id}/export`);
    const { customer, orders, networkAddresses } = bodyOf(answer, 200);
    assert.deepEqual(
      [
        customer.accessNeeds,
        customer.consents.length,
        orders.length,
        orders[0].documents[0].kind,
        orders[2].note,
      ],
      ["Zelda's dog", 1, 3, "invoice", "Zelda rang"],
    );
    assert.equal(networkAddresses.length, 1);
    assert.ok(!answer.text.includes(order.id) && !answer.text.includes("Bystander"));
  });

  await t.step("their pages show them, and keep what was typed after a refusal", async () => {
    const path = `/admin/customers/${zelda.id}`;
    const other = (await only("bystander")).id;
    for (
      const page of [
        "/admin/customers?q=zel",
        path,
        `${path}/merge?with=${other}`,
        `/admin/orders/erase?customer=${zelda.id}`,
      ]
    ) {
      assert.match((await house.request(page, { headers })).text, /Zelda Zed/, page);
    }
    const refused = await house.post(path, { intent: "edit", version: "1", email: "no", note: "Half done" }, {
      headers,
    });
    assert.deepEqual([refused.status, refused.text.includes("Half done")], [422, true]);
  });

  await t.step("staff see access needs, refunds and debts where they matter", async () => {
    const open = async (path: string) =>
      (await house.request(path, { headers })).text.replace(/<[^>]+>/g, " ").replace(/\s+/g, " ");
    for (const path of [`/admin/orders/${order.reference}`, `/admin/door/${venue.paid.slug}/lists`]) {
      assert.match(await open(path), /Access needs:? Zelda.{1,6}s dog/, path);
    }
    assert.doesNotMatch(await open(`/orders/${order.id}`), /s dog/);
    bodyOf(await house.staffApi("POST", `/orders/${inCash.id}/refunds`, { amount: 900 }), 201);
    assert.match(await open(`/admin/orders/erase?customer=${zelda.id}`), /You owe them €9\.00/);
    assert.match(await open(`/admin/orders/erase?customer=${zelda.id}`), /They owe you €25\.00/);
    const [{ id }] = bodyOf(await house.staffApi("GET", `/orders/${inCash.id}/refunds`), 200).items;
    await house.staffApi("POST", `/orders/${inCash.id}/handbacks`, { refund: id });
    assert.match(
      await open(`/admin/customers/${zelda.id}`),
      /less refunds €16\.00.*€9\.00 refunded €25\.00 €16\.00/,
    );
    assert.match(await open("/admin/customers/mailing-list"), /1 customer is on the whole list/);
  });

  await t.step(
    "erasure reaches every merged address and leaves them in no table, but keeps the invoice",
    async () => {
      for (const email of ["Zelda.Work@example.org", "by@example.org"]) {
        const bytes = new TextEncoder().encode(`Name,Email\nSome One,${email}\n`);
        await uploadList(house.services, TESTER, { target: null, fileName: "list.csv", bytes });
      }
      await eventually(async () =>
        (await house.sql`select from import_uploads where progress is null`).length === 2
      );
      const erased = await house.post("/admin/orders/erase", {
        intent: "erase",
        customerId: String(zelda.id),
      }, { headers });
      assert.deepEqual([erased.status, await find("zel")], [303, []]);
      const after = await house.request(erased.headers.get("location")!, { headers });
      assert.match(after.text, /has been erased[^]*Back to customers/);
      const holding = async (text: string) => {
        const names: string[] = [];
        for (const { name } of await listTables(house.sql)) {
          if (
            (await house.sql`select from ${house.sql(name)} t where t::text ilike ${`%${text}%`}`).length > 0
          ) names.push(name);
        }
        return names;
      };
      assert.deepEqual([await holding("zelda"), await holding("Quill School")], [[], ["documents"]]);
      assert.equal((await house.sql`select from import_file_parts`).length, 1);
      await only("bystander");
    },
  );

  await t.step("a retention period erases only those with nothing recent or to come", async () => {
    await online({ name: "Long Gone", email: "gone@example.org" });
    await online({ name: "Fresh Yes", email: "yes@example.org", marketing: true });
    await only("long gone");
    await house.sql`update customers set created_at = now() - interval '3 years'`;
    await house.sql`update orders set created_at = now() - interval '3 years'`;
    await house.sql`update events set starts_at = now() - interval '25 months' where id = ${free.id}`;
    await eraseLapsed(house.services);
    assertRefused(await house.staffApi("PUT", "/customer-retention", { months: 0 }), 422, "invalid_input");
    assert.match(
      (await house.post("/admin/customers/retention", { months: "24" }, { headers })).text,
      /1 customer is past/,
    );
    await eraseLapsed(house.services);
    assert.equal((await find("")).length, 3);
    await house.post("/admin/customers/retention", { months: "24", confirmed: "yes" }, { headers });
    await eraseLapsed(house.services);
    assert.deepEqual((await find("")).map(({ name }: { name: string }) => name), ["Bystander", "Fresh Yes"]);
    assert.equal((await house.sql`select from orders where email = 'gone@example.org'`).length, 0);
    await house.assertInvariants();
  });
});
