import assert from "node:assert/strict";
import { noteFirstStart } from "@/lib/demo/load_demo.ts";
import { removeDemo } from "@/lib/demo/remove_demo.ts";
import { issue } from "../gift_cards/helpers.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { addSeason, visitor } from "./support.ts";

Deno.test("a season's pages, without script", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const staff = visitor(house, (await signIn(house, "manager")).cookie);
  const { nights } = await addSeason(house);
  const events = nights.map(({ slug }) => ["event", slug]);

  await t.step("staff choose the nights, correct the suggested prices and publish", async () => {
    const draft = await staff("/admin/seasons/new", [["title", "Spring"], ["percentOff", "10"], ...events]);
    assert.match(draft.text, /value="85\.00"/);
    assert.equal((await house.request("/seasons/spring")).status, 404);
    const category = /name="category" value="([^"]+)"/.exec(draft.text)![1];
    const save = (price: string) =>
      staff("/admin/seasons/spring", [
        ...Object.entries({ title: "Spring", slug: "spring", version: "1", status: "on_sale", category }),
        ...Object.entries({ "price-0-0": price, "name-1": "Student", "price-1-0": "45" }),
        ...events,
      ]);
    assert.match((await save("ninety")).text, /value="ninety"[^]*Give an amount/);
    assert.equal((await save("90,00")).status, 200);
    for (const path of ["/", `/events/${nights[0].slug}`]) {
      assert.match((await house.request(path)).text, /href="\/seasons\/spring"/);
    }
  });

  await t.step("a buyer takes the best seats, changes them, pays, and gets one item and a pass", async () => {
    const buyer = visitor(house);
    const first = await buyer("/seasons/spring", { count: "2" });
    const basket = await buyer("/seasons/spring", { seat: "7" });
    assert.equal(basket.path, first.path);
    assert.match(basket.text, /Spring<\/strong> 3 performances[^]*90\.00/);
    const paying = {
      name: "Sue Subscriber",
      email: "sue@example.org",
      payment: "test",
      "price-7": "Student",
      expectedTotal: "4500",
    };
    const order = await buyer(basket.path, paying);
    assert.match(order.text, /Season pass for[^]*45\.00/);
    for (const file of ["passes", "tickets", "receipt"]) {
      assert.equal((await house.request(`${order.path}/${file}.pdf`)).status, 200);
    }
    assert.match((await mailTo(house, "sue@example.org")).subject, /Your tickets: Spring$/);
    for (const path of ["subscribers", "subscribers.csv"]) {
      assert.match((await staff(`/admin/seasons/spring/${path}`)).text, /Sue Subscriber[^]*45\.00/);
    }
  });

  await t.step("the counter sells one, and prints its pass", async () => {
    assert.match((await staff("/admin/box-office")).text, /box-office\/season\.spring/);
    const map = await staff("/admin/box-office/season.spring");
    const payment = await staff(map.path, { seat: "9" });
    assert.match((await staff("/admin/box-office")).text, /Spring \(season ticket\)/);
    const sold = await staff(payment.path, { intent: "sell", payment: "cash", expectedTotal: "9000" });
    assert.match(sold.text, /Sold: 1 ticket[^]*Season pass · 3 performances/);
    assert.match(sold.text, /href="\/admin\/box-office\/season\.spring\?last=/);
    assert.match((await staff(sold.path.replace(/\/print.*/, ""))).text, /Spring \(season ticket\)/);
  });

  await t.step("the change leaves out what a gift card paid, and a pass dates its add-ons", async () => {
    const { code } = await issue(house, 3000);
    const [, second] = nights;
    const parking = { name: "Parking", amount: 600 };
    const { id } = bodyOf(await house.staffApi("POST", `/events/${second.slug}/add-ons`, parking), 201);
    const map = await staff("/admin/box-office/season.spring");
    const payment = await staff(map.path, { seat: "10" });
    const sold = await staff(payment.path, {
      intent: "sell",
      payment: "cash",
      expectedTotal: "9600",
      giftCards: code,
      cashReceived: "100",
      [`addOn-${second.id}-${id}`]: "1",
    });
    assert.match(sold.text, /Change to give[^]*€34\.00[^]*€30\.00 was paid by gift card/);
    assert.match(sold.text, /1 × Parking \(Feb 10/);
  });

  await t.step("the basket promises no offer on a season's seats", async () => {
    const steps = [{ shows: 2, percentOff: 10 }];
    const offer = { name: "Any two", shows: nights.map(({ showId }) => showId), steps };
    bodyOf(await house.staffApi("POST", "/offers", offer), 201);
    assert.match(
      (await visitor(house)(`/events/${nights[0].slug}`, { count: "1" })).text,
      /Add as many seats/,
    );
    const basket = await visitor(house)("/seasons/spring", { count: "1" });
    assert.match(basket.path, /^\/holds\//);
    assert.doesNotMatch(basket.text, /Add as many seats/);
  });

  await t.step("a night's waiting room leads back to the season", async () => {
    const { slug } = await addSeason(house, [{}, { waitingRoom: true }]);
    const buyer = visitor(house);
    const queue = await buyer(`/seasons/${slug}`, {});
    await buyer(queue.path, {}).then(({ path }) =>
      path === `/seasons/${slug}` ||
      eventually(async () => (await buyer(queue.path)).path === `/seasons/${slug}`)
    );
    assert.match((await buyer(`/seasons/${slug}`, { seat: "1" })).path, /^\/holds\//);
  });

  await t.step("the demo has a season, which goes with it", async () => {
    await house.sql`delete from secrets where name = 'first start'`;
    await noteFirstStart(house.services, true);
    assert.match((await house.request("/seasons/crescent-season")).text, /Save up to/);
    await removeDemo(house.services, TESTER);
    assert.equal((await house.sql`select from seasons where slug = 'crescent-season'`).length, 0);
  });

  await house.assertInvariants();
});
