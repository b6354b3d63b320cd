import assert from "node:assert/strict";
import { backUp } from "@/lib/backup/backup.ts";
import { houseOn, ownedDatabase, restoreInto, scratchFolder } from "@/tests/backup/helpers.ts";
import { assertRefused } from "@/tests/support/client.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import { type House, openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";
import { bookOnInvoice, documentsOf, staffCall, textsOf } from "./support.ts";

Deno.test("after a restore sales go on, and their documents are numbered when the owner confirms", async () => {
  await using scratch = await scratchFolder();
  await using lost = await openHouse();
  const event = await lost.addEvent({ testMode: false });
  const sell = (house: House, seat: number) =>
    staffCall(house, "POST", `/events/${event.slug}/sales`, { seats: [seat], payment: "cash" });
  const saved = await sell(lost, 1);
  await backUp(lost.services.db, scratch.path("backup"));
  await sell(lost, 2);

  await using target = await ownedDatabase();
  await restoreInto(target.url, scratch.path("backup"));
  await using house = await houseOn(target.url);
  assert.deepEqual(await textsOf(house, saved, "receipt"), await textsOf(lost, saved, "receipt"));
  const orders = [await sell(house, 3), await sell(house, 4), await bookOnInvoice(house, event, [5])];
  await staffCall(house, "POST", `/orders/${saved.id}/refunds`, { amount: 100 });
  assert.match((await textsOf(house, orders[0], "tickets"))[1], /Provisional receipt.*€25\.00/);
  await mailTo(house, "tess@example.org", /^Provisional invoice/);
  await house.assertInvariants();

  const headers = { cookie: (await signIn(house)).cookie };
  assert.match((await house.request("/admin", { headers })).text, /4 documents are waiting/);
  assertRefused(await house.staffApi("POST", "/document-numbers", { receipt: 3 }), 422, "invalid_input");
  const confirm = (receipt: string) =>
    house.post("/admin/documents/numbers", { receipt, invoice: "INV-000007", creditNote: "1" }, { headers });
  assert.match((await confirm("1")).text, /That number has been used. Give 2 or higher/);
  const [confirmed, racing] = await Promise.all([confirm("3"), sell(house, 6)]);
  assert.equal(confirmed.status, 303);

  const documents = await Promise.all([saved, ...orders, racing].map((order) => documentsOf(house, order)));
  assert.deepEqual(documents.flat().map(({ number }) => number), [
    ...["000001", "CN-000001"],
    ...["000003", "000004", "INV-000007", "000005"],
  ]);
  await mailTo(house, "tess@example.org", /^Invoice INV-000007/);
  await house.assertInvariants();
});
