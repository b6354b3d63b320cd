import assert from "node:assert/strict";
import { ROUTE_FILES } from "../api/route_files.ts";
import { bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { readPdf } from "../support/read_pdf.ts";
import { signIn } from "../support/staff.ts";

const YEAR = new Date().getFullYear() + 2;

Deno.test("what a venue shows the world", async (t) => {
  await using house = await openHouse();
  const words = async (path: string, cookie = "") =>
    (await house.request(path, { headers: { cookie } })).text
      .replace(/<script.*?<\/script>|<[^>]+>/gs, " ").replace(/\s+/g, " ");
  const event = await house.addEvent({
    ...{ testMode: false, prices: [{ category: "*", amount: 0 }], doorsMinutes: 45, ageGuidance: "<12+>" },
    ...{ durationMinutes: 150, showDuration: true, intervals: 1, accessInfo: "Step-free from Quay Street." },
  });
  const order = await house.buy(event, [1, 2]);
  const small = await house.addEvent({ plan: gridPlan(1, 10) });

  await t.step("doors, running time, age and access are on page, tickets and mail", async () => {
    const { cookie } = await signIn(house);
    const friend = { ticket: order.tickets[1].id, name: "Fay", email: "fay@example.org" };
    bodyOf(await house.api("POST", `/orders/${order.id}/transfers`, friend), 201);
    const texts = [
      await words(`/events/${event.slug}`),
      await words(`/orders/${order.id}`),
      await words(`/admin/orders/${order.reference}/print`, cookie),
      (await mailTo(house, order.email, /tickets/)).text,
      (await mailTo(house, friend.email)).text,
      JSON.stringify(await readPdf((await house.request(`/orders/${order.id}/tickets.pdf`)).bytes)),
    ];
    for (const text of texts) {
      assert.match(text, /Doors open:?\s+6:45\sPM.*2 h 30 min, with an interval.*(<|&lt;)12\+.*Quay Street/s);
    }
    assert.doesNotMatch(await words(`/events/${small.slug}`), /Doors open|Running time|Accessibility/);
  });

  await t.step("the doors move with the start, a show hands them on, and the change is audited", async () => {
    const path = `/events/${event.slug}`;
    bodyOf(await house.staffApi("PATCH", path, { version: 1, startsAt: `${YEAR}-02-14T15:00` }), 200);
    assert.match(await words(path), /Doors open 2:15\sPM/);
    const copies = { startsAt: [`${YEAR}-02-15T20:00`], status: "on_sale" };
    const [copy] = bodyOf(await house.staffApi("POST", `${path}/copies`, copies), 201).items;
    const { version } = bodyOf(await house.staffApi("GET", `/shows/${event.showId}`), 200);
    bodyOf(await house.staffApi("PATCH", `/shows/${event.showId}`, { version, doorsMinutes: 60 }), 200);
    assert.match(await words(`/events/${copy.slug}`), /Doors open 7:00\sPM/);
    assert.match(await words(`/shows/${event.slug}`), /Doors open 1 h before the start/);
    assert.match(await words("/admin/audit-log", (await signIn(house)).cookie), /Doors open, in minutes/);
  });

  await t.step("each date says how full it is, and a sold-out page asks nobody to choose", async () => {
    const copies = { startsAt: [`${YEAR}-03-01T20:00`], status: "on_sale" };
    await house.buy(small, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
    const [copy] = bodyOf(await house.staffApi("POST", `/events/${small.slug}/copies`, copies), 201).items;
    await house.buy(copy, { best: { count: 10 } });
    const full = await words(`/events/${copy.slug}`);
    assert.match(full, /\w{3}, Feb 14, \d+ 7:30\sPM €25.00 Few tickets left \w{3}, Mar 1.*€25.00 Sold out/);
    assert.match(full, /Wait for returns/);
    assert.doesNotMatch(full, /choose|Buy tickets/i);
  });

  await t.step("the waiting room shows how far a buyer has come, without script", async () => {
    const rush = await house.addEvent({ waitingRoom: true, admitPerMinute: 0 });
    const path = `/events/${rush.slug}/queue`;
    const cookieOf = ({ headers }: { headers: Headers }) => headers.getSetCookie()[0].split(";")[0];
    for (let ahead = 0; ahead < 2; ahead++) await house.post(path, {});
    const place = cookieOf(await house.post(path, {}));
    const start = cookieOf(await house.request(path, { headers: { cookie: place } }));
    assert.match(start, /\.3$/);
    const bar = async (cookie: string) =>
      (await house.request(path, { headers: { cookie: `${place}; ${cookie}` } })).text
        .match(/<progress[^>]* max="(\d+)" value="(\d+)"/)!.slice(1).map(Number);
    assert.deepEqual(await bar(start.replace(/3$/, "10")), [11, 8]);
    assert.deepEqual(await bar("queue_start=another.10"), [4, 1]);
  });

  await t.step("search engines and chats are told of what is public, and of nothing else", async () => {
    const draft = await house.addEvent({ status: "draft", testMode: false });
    const base = house.services.config.BASE_URL;
    const sitemap = (await house.request("/sitemap.xml")).text;
    const paths = [...sitemap.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url.replace(base, ""));
    assert.deepEqual(paths.slice(0, 3), ["/", `/events/${event.slug}`, `/shows/${event.slug}`]);
    assert.equal(paths.length, 4);
    const robots = (await house.request("/robots.txt")).text;
    const closed = [...robots.matchAll(/^Disallow: (.*)/gm)]
      .map(([, rule]) => new RegExp(`^${rule.replace("?", "\\?").replace("*", ".*")}`));
    const isOpen = (path: string) => !closed.some((rule) => rule.test(path));
    assert.deepEqual([...paths, `/orders/${order.id}`, "/admin", "/?q=a"].filter(isOpen), paths);
    assert.ok(robots.includes(`Sitemap: ${base}/sitemap.xml`));
    assert.match((await house.request("/")).text, /og:description" content="Tickets for Winter Gala/);
    const headers = { cookie: (await signIn(house)).cookie };
    assert.equal((await house.request(`/embed.json?show=${draft.slug}`, { headers })).status, 404);
  });

  await t.step("no page of any route may be framed, nor its refusals", async () => {
    const { cookie } = await signIn(house);
    const hold = await house.hold(event, [5]);
    const known = {
      "orders/{id}": order.id,
      "holds/{id}": hold.id,
      "{slug}": event.slug,
      "{reference}": order.reference,
    };
    const drawn: string[] = [];
    for (const { path: pattern, methods } of ROUTE_FILES.filter(({ path }) => !path.endsWith("/live"))) {
      const path = Object.entries(known)
        .reduce((path, [name, value]) => path.replace(name, name.replace(/\{.*/, value)), pattern)
        .replace(/\{\w+\}/g, "0");
      const answers = [await house.post(path, {}, { headers: { "sec-fetch-site": "cross-site" } })];
      if (methods.includes("GET")) {
        answers.push(await house.request(path, { headers: path.startsWith("/admin") ? { cookie } : {} }));
      }
      for (
        const { status, headers } of answers.filter(({ headers }) =>
          /html/.test(headers.get("content-type") ?? "")
        )
      ) {
        assert.match(headers.get("content-security-policy") ?? "", /frame-ancestors 'none'/, path);
        if (status === 200) drawn.push(pattern);
      }
    }
    for (const page of ["/holds/{id}", "/orders/{id}", "/login", "/admin/account"]) {
      assert.ok(drawn.includes(page), page);
    }
  });
});
