import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import {
  allPages,
  assertHas,
  assertProblem,
  EXAMPLE_EVENT,
  postVenue,
  programmeOf,
  YEAR,
} from "./outsider.ts";

Deno.test("an outside program that manages events", async (t) => {
  await using usher = await openHouse();
  const { addEvent, tryEvent } = await programmeOf(usher);

  await t.step("uploads a plan with any content type", async () => {
    const types = ["application/json", "application/x-www-form-urlencoded", "multipart/form-data", "x/y"];
    for (const type of types) {
      assertHas(bodyOf(await postVenue(usher, type), 201), { id: Number, seatCount: 136, warnings: Array });
    }
    assertProblem(await usher.staffApi("POST", "/venues?name=Hall", "not a plan"), 422);
  });

  await t.step("posts the example event, and reads back what it sent", async () => {
    const created = bodyOf(await usher.staffApi("POST", "/events", EXAMPLE_EVENT), 201);
    assertHas(created, { ...EXAMPLE_EVENT, version: Number });
    assert.deepEqual(bodyOf(await usher.api("GET", "/events/winter-gala"), 200), created);
    assertProblem(await usher.staffApi("POST", "/events", EXAMPLE_EVENT), 409);
  });

  await t.step("gets the defaults for the last five fields, and may give the optional ones", async () => {
    const defaults = { status: "draft", testMode: false, holdSeconds: 600, maxPerOrder: 10 };
    const leftOut = Object.keys({ ...defaults, avoidSingleSeats: true }).map((name) => [name, undefined]);
    assertHas(await addEvent(Object.fromEntries(leftOut)), { ...defaults, avoidSingleSeats: true });
    const optional = {
      ...{ artist: "The Trio", genre: "Jazz", description: "Two sets.\nNo interval." },
      ...{ salesOpenAt: `${YEAR}-01-10T09:00`, taxPercent: 25.5, waitingRoom: true },
      prices: [{ category: "*", amount: 2500 }, { category: "*", amount: 1500, name: "Student" }],
    };
    assertHas(await addEvent(optional), optional);
  });

  await t.step("gets 422 for an invalid event", async () => {
    for (const holdSeconds of [1, 3600]) assertHas(await addEvent({ holdSeconds }), { holdSeconds });
    const faults = [
      ...[{ holdSeconds: 0 }, { holdSeconds: 3601 }, { title: undefined }, { venueId: 999 }],
      ...[{ timeZone: "Mars/Olympus" }, { currency: "EURO" }, { startsAt: `${YEAR}-02-30T19:30` }],
      { prices: [{ category: "*", amount: 25.5 }] },
    ];
    for (const fault of faults) assertProblem(await tryEvent(fault), 422);
  });

  await t.step("changes only the fields that it sends, and only at the current version", async () => {
    const event = await addEvent({ artist: "The Trio", maxPerOrder: 4 });
    const patch = (body: object) => usher.staffApi("PATCH", `/events/${event.slug}`, body);
    const changed = bodyOf(await patch({ title: "Spring Gala", version: event.version }), 200);
    assert.deepEqual(changed, { ...event, title: "Spring Gala", version: changed.version });
    assertProblem(await patch({ title: "Late", version: event.version }), 409, "stale_version");
    assertProblem(await patch({ title: "Unversioned" }), 422);
    assertHas(bodyOf(await usher.api("GET", `/events/${event.slug}`), 200), { title: "Spring Gala" });
    assertHas(bodyOf(await patch({ ...changed, genre: "Jazz" }), 200), { genre: "Jazz", maxPerOrder: 4 });
  });

  await t.step("finds the best match first, and pages to the end", async () => {
    const mention = await addEvent({ title: "Songs", artist: "Friends of Nocturne and Others" });
    const exact = await addEvent({ title: "Nocturne", startsAt: `${YEAR}-09-01T19:00` });
    const slugs = (pages: { slug: string }[][]) => pages.flat().map(({ slug }) => slug);
    assert.deepEqual(slugs(await allPages(usher, "/events?q=nocturne")), [exact.slug, mention.slug]);
    assert.deepEqual(await allPages(usher, "/events?q=xylophonist"), [[]]);

    const made: string[] = [];
    while (made.length < 55) made.push((await addEvent({ title: "Matinee" })).slug);
    for (const path of ["/events?q=matinee", "/events"]) {
      const pages = await allPages(usher, path);
      assert.ok(pages.length > 1);
      assert.deepEqual(slugs(pages).filter((slug) => made.includes(slug)).toSorted(), made.toSorted());
    }
    assertProblem(await usher.api("GET", "/events?after=nonsense"), 422);
  });

  await t.step("sees a draft only with a token", async () => {
    const { slug } = await addEvent({ title: "Surprise", status: "draft" });
    for (const path of [`/events/${slug}`, `/events/${slug}/seats`]) {
      bodyOf(await usher.staffApi("GET", path), 200);
      assertProblem(await usher.api("GET", path), 404);
    }
    const body = { best: { count: 1 }, email: "ada@example.org", count: 1 };
    for (const call of ["holds", "queue", "waitlist"]) {
      assertProblem(await usher.api("POST", `/events/${slug}/${call}`, body), 404);
    }
    assert.equal((await usher.request(`/events/${slug}`)).status, 404);
    assert.deepEqual(await allPages(usher, "/events?q=surprise"), [[]]);
    assertHas((await allPages(usher, "/programme?q=surprise", usher.token))[0][0], { slug, sold: 0 });
  });

  await t.step("gets 401 from every locked call without a valid token", async () => {
    const order = await usher.buy(await addEvent(), { best: { count: 1 } });
    const calls = [
      ...["POST /venues?name=Hall", "POST /events", "PATCH /events/winter-gala"],
      ...[`POST /orders/${order.id}/refunds`, "POST /events/winter-gala/promos"],
      ...["GET /events/winter-gala/tickets", "GET /events/winter-gala/tickets.csv"],
      ...["POST /events/winter-gala/checkins", "GET /events/no-such-event/tickets"],
    ];
    for (const [method, path] of calls.map((call) => call.split(" "))) {
      for (const token of [undefined, "wrong"]) {
        assertProblem(await usher.api(method, path, method === "GET" ? undefined : {}, { token }), 401);
      }
    }
  });

  await t.step("gets problem JSON for a wrong address, method or body", async () => {
    for (const path of ["/events/none", "/orders/none", "/queue/none", "/none"]) {
      assertProblem(await usher.api("GET", path), 404);
    }
    assertProblem(await usher.staffApi("PUT", "/events", {}), 405);
    const init = { method: "POST", token: usher.token, body: '{"slug":' };
    assertProblem(await usher.request("/api/v1/events", init), 422);
  });

  await t.step("is refused a write from another site, and an anonymous body that is not JSON", async () => {
    const event = await addEvent();
    const hold = (headers: Record<string, string>) =>
      usher.tryHold(event, { best: { count: 1 } }, { headers });
    for (const [name, value] of [["origin", "https://elsewhere.example"], ["sec-fetch-site", "cross-site"]]) {
      const headers = { [name]: value };
      assertProblem(await hold(headers), 403);
      assertProblem(await usher.staffApi("POST", "/events", EXAMPLE_EVENT, { headers }), 403);
      assert.equal((await usher.post(`/events/${event.slug}`, {}, { headers })).status, 403);
    }
    assertProblem(await hold({ "content-type": "text/plain" }), 415);
    bodyOf(await hold({ origin: usher.url, "sec-fetch-site": "same-origin" }), 201);
    bodyOf(await hold({ "content-type": "application/json; charset=utf-8" }), 201);
  });

  await t.step("finds the pages where they were promised", async () => {
    const event = await addEvent();
    const { id } = await usher.buy(event, { best: { count: 1 } });
    const types = {
      ...{ "/": /^text\/html/, [`/events/${event.slug}`]: /^text\/html/, "/login": /^text\/html/ },
      ...{ [`/orders/${id}`]: /^text\/html/, [`/orders/${id}/tickets.pdf`]: /^application\/pdf/ },
      ...{ [`/orders/${id}/event.ics`]: /^text\/calendar/, "/.well-known/jwks.json": /json/ },
      ...{ "/healthz": /./, "/readyz": /./ },
    };
    for (const [path, type] of Object.entries(types)) {
      const { status, headers } = await usher.request(path);
      assert.deepEqual([path, status, type.test(headers.get("content-type")!)], [path, 200, true]);
    }
    assert.match((await usher.request("/admin/events")).headers.get("location")!, /^\/login/);
    assertProblem(await usher.request("/metrics"), 401);
    assert.match((await usher.request("/metrics", { token: usher.token })).text, /^# HELP/);
  });
});
