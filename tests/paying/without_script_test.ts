import assert from "node:assert/strict";
import { catchUpFully } from "@/lib/customers/catch_up.ts";
import { listHoldings } from "@/lib/customers/my_tickets.ts";
import { type Seen, Shopper } from "../basket/shopper.ts";
import { offer } from "../extras/helpers.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";

const AGAIN = /same seats again/;
const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }];

Deno.test("paying without script", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, DATABASE_POOL_SIZE: "1" });
  const liveHolds = ({ id }: { id: number }) =>
    house.sql`select * from holds where event_id = ${id} and order_id is null and expires_at > now()`;
  async function lapse(event: { id: number }) {
    const [{ id }] = await liveHolds(event);
    bodyOf(await house.api("DELETE", `/holds/${id}`), 204);
    return id;
  }
  const orderOn = ({ path }: Seen) => house.order({ id: path.match(/^\/orders\/([\w-]+)/)![1] });

  await t.step("one press takes the seats again, once, with the choices that were made", async () => {
    const event = await house.addEvent({ prices });
    const programme = await offer(house, `/events/${event.slug}`);
    const shopper = new Shopper(house);
    const page = await shopper.reserve(event, [1, 2]);
    await lapse(event);
    const ended = await shopper.pay(page, {
      "price-1": "Student",
      [`addOn-${event.id}-${programme.id}`]: "1",
    });
    assert.equal(ended.status, 410);
    const [back] = await Promise.all([shopper.press(ended, AGAIN), shopper.press(ended, AGAIN)]);
    assert.match(back.text, /Total €40\.00/);
    assert.deepEqual((await liveHolds(event)).map(({ placeIds }) => placeIds), [[1, 2]]);

    await shopper.reserve(event, [5]);
    assert.deepEqual((await liveHolds(event)).map(({ placeIds }) => placeIds), [[5]]);
    const order = await shopper.pay(await shopper.open(page.path));
    assert.equal((await orderOn(order)).total, 2500);
    assert.equal((await shopper.open(page.path)).path, order.path);
  });

  await t.step(
    "a basket gets back its season and the nights that are free, and names what has gone",
    async () => {
      const [tosca, hamlet, first] = [
        await house.addEvent({ prices }),
        await house.addEvent(),
        await house.addEvent(),
      ];
      const second = await house.addEvent({ venueId: first.venueId });
      const season = {
        slug: "spring",
        title: "Spring",
        events: [first.slug, second.slug],
        status: "on_sale",
      };
      bodyOf(
        await house.staffApi("POST", "/seasons", { ...season, prices: [{ category: "*", amount: 4000 }] }),
        201,
      );
      const shopper = new Shopper(house);
      await shopper.reserve(tosca, [1]);
      await shopper.reserve(hamlet, [1, 2]);
      const basket = await shopper.open("/seasons/spring", [["seat", "3"]]);
      const toscaHold = await lapse(tosca);
      for (const event of [hamlet, first]) await lapse(event);
      await house.hold(hamlet, [2]);
      const back = await shopper.press(
        await shopper.pay(basket, { [`price-${toscaHold}-1`]: "Student" }),
        AGAIN,
      );
      assert.match(back.text, /A 2 was just taken.*Total €50\.00/);
      assert.equal((await liveHolds(second)).length, 1);
      assert.equal(
        (await orderOn(
          await shopper.pay(
            back,
            Object.fromEntries(
              [[`price-${(await liveHolds(tosca))[0].id}-1`, "Student"]],
            ),
          ),
        )).tickets.length,
        3,
      );
    },
  );

  await t.step("behind a waiting room, seats can be taken again only while the pass lasts", async () => {
    const event = await house.addEvent({ waitingRoom: true, admitPerMinute: 60_000 });
    const entry = bodyOf(await house.api("POST", `/events/${event.slug}/queue`), 201);
    const pass = await eventually(async () => (await house.api("GET", `/queue/${entry.id}`)).body.pass);
    const { id } = await house.hold(event, [1], { headers: { "queue-pass": pass } });
    const shopper = new Shopper(house);
    const again = () => shopper.open(`/holds/${id}`, [["intent", "retake"]]);
    await lapse(event);
    assert.equal((await again()).status, 200);
    await lapse(event);
    await house.sql`update queue_entries set pass_expires_at = now()`;
    assert.match((await again()).text, /Join the queue again/);
    assert.equal((await liveHolds(event)).length, 0);
  });

  await t.step("a slip is asked about once, and the buyer's answer stands", async () => {
    const event = await house.addEvent();
    for (const [seat, email] of [[1, "ada@gmial.com"], [2, "ada@gmail.com"]] as const) {
      const shopper = new Shopper(house);
      let page = await shopper.pay(await shopper.reserve(event, [seat]), { email: "ada@gmial.com" });
      assert.match(page.text, /Did you mean ada@gmail\.com/);
      if (seat === 2) page = await shopper.press(page, /use that address/);
      assert.match((await shopper.pay(page, { email })).text, new RegExp(`is paid.*sent it to ${email}`));
    }
  });

  const correct = ({ id }: { id: string }, email: string) =>
    house.post(`/orders/${id}`, { intent: "address", email });
  const mailTo = (address: string) => eventually(() => smtp.received.findLast(({ to }) => to === address));
  const buy = async (email: string, fields: object = {}, event: Record<string, unknown> = {}) =>
    bodyOf(
      await house.tryCheckout(await house.hold(await house.addEvent(event), [1]), { email, ...fields }),
      201,
    );

  await t.step("the address can be corrected twice, within an hour, and the mail follows", async () => {
    const order = await buy("one@example.org");
    const statuses = [];
    for (
      const email of [
        "nonsense",
        "two@example.org",
        "two@example.org",
        "three@example.org",
        "four@example.org",
      ]
    ) {
      statuses.push((await correct(order, email)).status);
    }
    assert.deepEqual(statuses, [422, 303, 303, 303, 409]);
    assert.ok((await mailTo("three@example.org")).text.includes(order.id));
    assert.equal((await listHoldings(house.sql, "one@example.org")).length, 0);
    assert.doesNotMatch((await house.request(`/orders/${order.id}`)).text, /Wrong address/);

    const old = await buy("old@example.org");
    await house.sql`update orders set created_at = now() - interval '61 minutes' where id = ${old.id}`;
    assert.equal((await correct(old, "new@example.org")).status, 409);
  });

  await t.step(
    "a correction takes the order and its tick along, and nothing of the other address's",
    async () => {
      const [{ id }] = await house.sql`
      insert into customers (name, email, phone, access_needs) values ('Vi', 'vi@example.org', '', 'Aisle') returning id`;
      await house.sql`insert into customer_keys values ('email', 'vi@example.org', ${id})`;
      const order = await buy("vi@example.org", { marketing: true }, {
        testMode: false,
        prices: [{ category: "*", amount: 0 }],
      });
      await catchUpFully(house.services.db);
      await correct(order, "bo@example.org");
      await catchUpFully(house.services.db);
      const records = await house.sql`
      select email, name, access_needs, news from customers
      where email in ('vi@example.org', 'bo@example.org') order by id`;
      assert.deepEqual(records.map(Object.values), [
        ["vi@example.org", "Vi", "Aisle", "unasked"],
        ["bo@example.org", "Ada Buyer", "", "agreed"],
      ]);
    },
  );

  await t.step("a reservation gets a new link and no more time, and a proved address stays", async () => {
    const order = await buy("late@example.org", { payment: "offline" }, { allowOffline: true });
    const confirm = async (address: string) => {
      const url = new URL((await mailTo(address)).links.find((link) => link.includes("confirm"))!);
      return (await house.post(url.pathname + url.search, { key: url.searchParams.get("key")! })).status;
    };
    const payBy = async () => (await house.sql`select pay_by from orders where id = ${order.id}`)[0].payBy;
    const before = await payBy();
    await correct(order, "later@example.org");
    assert.deepEqual(await payBy(), before);
    assert.deepEqual([await confirm("late@example.org"), await confirm("later@example.org")], [403, 303]);
    assert.equal((await correct(order, "latest@example.org")).status, 409);
  });

  await t.step("a slip in a friend's address is pointed out before the ticket goes for good", async () => {
    const order = await house.buy(await house.addEvent(), [1, 2]);
    const give = (fields: Record<string, string> = {}) =>
      house.post(`/orders/${order.id}/transfer`, {
        ticket: order.tickets[0].id,
        name: "Bo",
        email: "bo@gmial.com",
        ...fields,
      });
    const holders = async () =>
      (await house
        .sql`select holder_email from tickets where order_id = ${order.id} and holder_key is not null`)
        .map(({ holderEmail }) => holderEmail);
    assert.match((await give()).text, /Did you mean bo@gmail\.com/);
    assert.doesNotMatch((await give({ useEmail: "bo@gmail.com" })).text, /gmial/);
    assert.deepEqual(await holders(), []);
    await give({ checkedEmail: "bo@gmial.com" });
    assert.deepEqual(await holders(), ["bo@gmial.com"]);
  });

  await t.step("so is one in the address that waits for sales to open, or for returns", async () => {
    const pages = {
      alert: await house.addEvent({
        salesOpenAt: new Date(Date.now() + 86_400_000).toISOString().slice(0, 16),
      }),
      waitlist: await house.addEvent(),
    };
    for (const [path, { slug }] of Object.entries(pages)) {
      const { text } = await house.post(`/events/${slug}/${path}`, { email: "bo@gmial.com", count: "2" });
      assert.match(text, /Did you mean bo@gmail\.com/, path);
    }
  });

  await house.assertInvariants();
});
