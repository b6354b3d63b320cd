import assert from "node:assert/strict";
import { forgetOldUploads } from "@/lib/imports/uploads/uploads.ts";
import { assertRefused, bodyOf } from "../../support/client.ts";
import { openHouse } from "../../support/house.ts";
import { postBookings, pretixFile, ticketsOf } from "../moving_in.ts";
import { eventually } from "../../support/eventually.ts";
import { keptMail } from "../../support/fake_smtp.ts";
import { settled } from "../../support/outbox.ts";
import { signIn } from "../../support/staff.ts";

Deno.test("files are imported through their previews", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent({ testMode: false, status: "draft" });
  const headers = { cookie: (await signIn(house, "manager")).cookie };
  const show = async (path: string) => (await house.request(path, { headers })).text;
  const post = (path: string, fields: Record<string, string>) => house.post(path, fields, { headers });
  const upload = async (kind: string, text: string, target = "") => {
    const body = new FormData();
    body.set("target", target);
    body.set("file", new File([text], "old.csv"));
    const answer = await house.request(`/admin/imports/${kind}`, { method: "POST", headers, body });
    assert.equal(answer.status, 303, answer.text);
    return answer.headers.get("location")!;
  };
  const count = async (table: string) => (await house.sql`select from ${house.sql(table)}`).count;

  await t.step("a form without its event or its file says which, and keeps what was pasted", async () => {
    const answer = await post("/admin/imports/bookings", { pasted: "Name,Seat" });
    assert.equal(answer.status, 422);
    assert.match(answer.text, /Choose the show or the date[^]*Name,Seat/);
    assert.match((await post("/admin/imports/customers", {})).text, /Choose a file/);
  });

  await t.step("bookings wait for their questions, name their problems, and are imported once", async () => {
    const path = await upload("bookings", "Wer,Wo\nAda <b>Byron,A1\nLi Wei,A2\nBo Ek,Z9", String(event.id));
    assert.match(await show(path), /Which column is which\?/);
    assert.equal((await post(path, { reading: "1", leaveOut: "on" })).status, 409);

    await post(path, { intent: "answer", reading: "1", "column-0": "name", "column-1": "seat" });
    const preview = await show(path);
    assert.match(preview, /2 new tickets in 2 orders[^]*These cannot be imported[^]*Line 4.*Bo Ek/);
    assert.doesNotMatch(preview, /<b>Byron/);
    assert.equal((await post(path, { reading: "1", leaveOut: "on" })).status, 409);
    assert.equal((await post(path, { reading: "2" })).status, 422);
    assert.equal(await count("tickets"), 0);

    await Promise.all([1, 2].map(() => post(path, { reading: "2", leaveOut: "on" })));
    assert.match(await show(path), /The file is imported[^]*2 new tickets[^]*These were left out/);
    assert.deepEqual([await count("tickets"), await count("import_file_parts")], [2, 0]);
    await house.assertInvariants();
  });

  await t.step("a section that the plan lacks is matched by a choice", async () => {
    const path = await upload("bookings", "Name,Section,Row,Seat\nAda,Pit,B,1\nLi,Gods,B,1", event.showId);
    const [, field] = /Which section of the plan is &quot;Pit[^]*?name="(answer-\d+)"/.exec(
      await show(path),
    )!;
    await post(path, { intent: "answer", reading: "1", [field]: "Stalls" });
    assert.match(await show(path), /1 new ticket\./);
  });

  await t.step(
    "what the old system has cancelled or been paid for since is settled, outside the takings",
    async () => {
      const night = await house.addEvent({ testMode: false });
      const file = (...statuses: string[]) =>
        pretixFile(
          ...statuses.map((status, at) => ({ order: `N${at}`, seat: `Stalls,A,${at + 1}`, status })),
        );
      await postBookings(house, `event=${night.slug}`, file("paid", "pending", "pending", "pending", "paid"));
      const path = await upload(
        "bookings",
        file("canceled", "expired", "paid", "paid", "paid"),
        String(night.id),
      );
      await post(path, { reading: "1" });
      assert.match(await show(path), /Buyer N0<[^]*>N0<[^]*Void as refunded[^]*Buyer N2[^]*Record as paid/);
      for (const intent of ["cancelled", "cancelled"]) {
        await post(path, {
          intent,
          "ticket-0": "on",
          "ticket-1": "on",
        });
      }
      await post(path, { intent: "paid", "ticket-0": "on" });
      const { orderId, reference } = (await ticketsOf(house, night))[3];
      assert.match(await show(`/admin/orders/${reference}`), /Paid in the old system/);
      const pay = (id: string) => house.staffApi("POST", `/orders/${id}/payments`, { method: "elsewhere" });
      assert.ok((await pay(orderId)).status < 300);
      assert.deepEqual((await ticketsOf(house, night)).map(({ status }) => status), [
        "void",
        "void",
        "valid",
        "valid",
        "valid",
      ]);
      assert.match(await show(path), /are void in Usher too[^]*are paid in Usher too/);
      await settled(house);
      const mails = await Promise.all([0, 1, 2, 3].map((at) => keptMail(house, `n${at}@example.org`)));
      assert.deepEqual([mails.flat(), await count("documents")], [[], 0]);

      const cancel = `/admin/events/${night.slug}/cancel`;
      await post(cancel, { sure: "on" });
      await eventually(async () => (await show(cancel)).includes("refunded_elsewhere"));
      await post(cancel, { intent: "refunded_elsewhere" });
      assert.equal((await house.sql`select from refunds where status <> 'done'`).count, 0);
      assert.equal((await house.sql`select from ledger where method <> 'elsewhere'`).count, 0);
      const own = { seats: [1], name: "Al", phone: "555 0100", payment: "collection" };
      const other = await house.addEvent({ testMode: false });
      const { id } = bodyOf(await house.staffApi("POST", `/events/${other.slug}/sales`, own), 201);
      assert.equal((await pay(id)).status, 422);
      await house.assertInvariants();
    },
  );

  await t.step("a customer with two numbers is found by either", async () => {
    const body = "Name,Home Phone,Mobile\nSean Two,01632 960444,07700 900555";
    bodyOf(
      await house.request("/api/v1/customers/imports", { method: "POST", token: house.token, body }),
      201,
    );
    for (const q of ["0444", "0555"]) assert.match(await show(`/admin/customers?q=${q}`), /Sean Two/);
  });

  await t.step(
    "the warning about an encoding quotes the accented letters, however many prices come first",
    async () => {
      const notes = [1, 2, 3, 4, 5, 6].map((at) => `Al ${at},£2${at}.00\n`).join("");
      const body = Uint8Array.from(`Name,Note\n${notes}Zoë Brontë,`, (letter) => letter.charCodeAt(0));
      const answer = await house.request("/api/v1/customers/imports?dryRun=true", {
        method: "POST",
        token: house.token,
        body,
      });
      assert.match(bodyOf(answer, 200).warnings.join(), /accented letters.*Zoë/);
    },
  );

  await t.step("work whose process has stopped can be begun again", async () => {
    const path = await upload("customers", "Name,Email,Newsletter\nCy Twombly,cy@example.org,yes");
    await house.sql`
      update import_uploads set stage = 'importing', progress = 40, progress_at = now() - interval '1 hour'
      where target is null`;
    assert.match(await show(path), /was interrupted/);
    await post(path, { intent: "answer", reading: "1" });
    assert.match(await show(path), /1 new customer[^]*1 joins the mailing list/);
    await post(path, { reading: "2" });
    assert.match(await show(path), /The file is imported/);
  });

  await t.step("the API imports customers, takes answers as parameters, and doubles nobody", async () => {
    const send = (query: string) =>
      house.request(`/api/v1/customers/imports?${query}`, {
        method: "POST",
        token: house.token,
        body: "Name,Email,Newsletter\nCy Twombly,cy@example.org,yes\nDee Dee,dee@example.org,gladly",
      });
    const doubt = await send("");
    assertRefused(doubt, 422, "invalid_customers");
    assert.match(doubt.text, /consent=gladly=agreed/);
    const counts = async (query: string, status: number) => {
      const { added, unchanged, agreed } = bodyOf(await send(`consent=gladly=agreed&${query}`), status);
      return [added, unchanged, agreed];
    };
    assert.deepEqual(await counts("dryRun=true", 200), [1, 1, 1]);
    assert.deepEqual(await counts("", 201), [1, 1, 1]);
    assert.deepEqual(await counts("", 201), [0, 2, 0]);
  });

  await t.step("a file that was never imported is forgotten after a day", async () => {
    await house.sql`update import_uploads set created_at = now() - interval '25 hours'`;
    await forgetOldUploads(house.sql);
    assert.deepEqual([await count("import_uploads"), await count("import_file_parts")], [0, 0]);
  });
});
