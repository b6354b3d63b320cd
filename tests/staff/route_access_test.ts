import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { type Role, ROLES } from "@/lib/staff/staff.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { uploadList } from "@/lib/imports/uploads/work_on_upload.ts";
import { uploadPlan } from "@/lib/venues/read_preview.ts";
import { issue } from "../gift_cards/helpers.ts";
import { addSeason } from "../seasons/support.ts";
import { addRenewal, offerBody } from "../renewals/support.ts";
import { bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { type House, openHouse, TESTER } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { ACCESS, OPEN_TO_ALL } from "./route_access.ts";

const ROUTES = new URL("../../routes/", import.meta.url);

/** Such as "POST /admin/staff/[id]": each method of each file under admin/ and api/, or that asks for a role. */
async function findRoutes() {
  const found: string[] = [];
  for (const file of readdirSync(ROUTES, { recursive: true, encoding: "utf8" })) {
    if (!/(^|\/)[^_/][^/]*\.tsx?$/.test(file)) continue;
    const url = new URL(file, ROUTES);
    const path = `/${file}`.replace(/\/\(.*?\)/g, "").replace(/(\/index)?\.tsx?$/, "");
    const asksForRole = /\b(require(Role|Unconfined|Person)|staff[A-Z]\w+)\(ctx/.test(
      await Deno.readTextFile(url),
    );
    if (!/^\/(admin|api)\b/.test(path) && !asksForRole) continue;
    const { handler = {}, default: page } = await import(url.href);
    const methods = typeof handler === "function"
      ? ["GET", "POST", "PUT", "PATCH", "DELETE"]
      : Object.keys(handler);
    for (const method of new Set(page ? ["GET", ...methods] : methods)) found.push(`${method} ${path}`);
  }
  return found;
}

function eachMethod(line: string) {
  const words = line.split(" ");
  return words.slice(0, -1).map((method) => `${method} ${words.at(-1)}`);
}

/** An event with an order, and a value for each parameter of a route. */
async function furnish(house: House) {
  const event = await house.addEvent({ slug: "guarded-gala", title: "Guarded Gala" });
  const order = await house.buy(event, [1, 2], { name: "Gia Guarded", email: "guarded@example.org" });
  await mailTo(house, "guarded@example.org");
  const promo = bodyOf(
    await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "TEN", percentOff: 10 }),
    201,
  );
  const preview = {
    venueId: null,
    venueVersion: null,
    name: "Annex",
    bytes: new TextEncoder().encode("row,seat\nA,1"),
    pasted: "",
  };
  const [endpoint] = await house.sql`
    insert into webhook_endpoints (url, patterns, secret, enabled) values (${house.url}, '{}', '', false) returning id`;
  const addBlock = async (path: string, name: string) =>
    bodyOf(await house.staffApi("POST", `${path}/named-blocks`, { name }), 201).id;
  const values = Object.entries({
    "shows/[slug]": event.showId,
    "shows/[id]": event.showId,
    "seasons/[slug]": (await addSeason(house)).slug,
    "[slug]": event.slug,
    "[reference]": order.reference,
    "[scanId]": crypto.randomUUID(),
    "[ticketId]": order.tickets[0].id,
    "[file]": "sales.csv",
    "orders/[id]": order.id,
    "promos/[id]": promo.id,
    "[promoId]": promo.id,
    "[addOnId]": 1,
    "renewals/[id]": (await addRenewal(house, event.venueId, "Renewed")).id,
    "offers/[id]":
      (await house.staffApi("POST", "/offers", await offerBody(house, event.venueId, "Pair"))).body.id,
    [`events/${event.slug}/blocks/[blockId]`]: await addBlock(`/events/${event.slug}`, "Press"),
    "[blockId]": await addBlock(`/shows/${event.showId}`, "House"),
    "mailings/[id]":
      (await house.staffApi("POST", `/events/${event.slug}/mailings`, { subject: "Parking", body: "None." }))
        .body.id,
    "entries/[id]": order.id,
    "open-sales/[id]": 1,
    "gift-cards/[id]": (await issue(house, 2500)).id,
    "customers/[id]":
      (await house.sql`insert into customers (name, email, phone) values ('Cal', '', '') returning id`)[0].id,
    "venues/[id]": event.venueId,
    "previews/[id]": await uploadPlan(house.services, TESTER, preview),
    "imports/[id]": await uploadList(house.services, TESTER, {
      target: null,
      fileName: "",
      bytes: new TextEncoder().encode("Name\nAda"),
    }),
    "staff/[id]": (await signIn(house, "door")).id,
    "mail/[id]": (await house.sql`select id from kept_mail`)[0].id,
    "webhooks/[id]": endpoint.id,
  });
  const fill = (pattern: string) => {
    const path = values.reduce(
      (path, [name, value]) => path.replace(name, name.replace(/\[.*/, value)),
      pattern,
    );
    assert.doesNotMatch(path, /\[/, "Give this parameter a value in furnish().");
    return path;
  };
  return { event, order, fill };
}

Deno.test("every admin and token route", async (t) => {
  const rules = ACCESS.flatMap(({ routes, ...rule }) =>
    routes.flatMap(eachMethod).map((route) => ({ route, ...rule }))
  );

  await t.step("is in the table of who may use it", async () => {
    const listed = [...rules.map((rule) => rule.route), ...OPEN_TO_ALL.flatMap(eachMethod)];
    const found = await findRoutes();
    assert.deepEqual(found.filter((route) => !listed.includes(route)), [], "Add these to route_access.ts.");
    assert.deepEqual(listed.toSorted(), found.toSorted());
  });

  await using house = await openHouse();
  const { event, order, fill } = await furnish(house);
  const otherEvent = await house.addEvent();

  async function caller(name: string, role: Role, eventIds: number[] | null = null) {
    const { cookie } = await signIn(house, role, eventIds);
    return {
      name,
      role,
      eventIds,
      cookie,
      token: await createToken(house.services.db, TESTER, { name, role, eventIds }),
    };
  }
  const insider = await caller("manager of this event", "manager", [event.id]);
  const outsider = await caller("manager of another event", "manager", [otherEvent.id]);
  const callers = [insider, outsider, ...await Promise.all(ROLES.map((role) => caller(role, role)))];

  const send = (route: string, { cookie = "", token = "" }, query = "") => {
    const [method, path] = route.split(" ");
    // An empty list has no PDF, and the only order is a test's.
    if (path.endsWith("/print.pdf")) query ||= "?testMode=true";
    return house.request(fill(path) + query, { method, token, headers: { cookie } });
  };
  const cases = rules.flatMap(({ route, role, scope }) =>
    callers.map((who) => ({
      route,
      who,
      allowed: ROLES.indexOf(who.role) >= ROLES.indexOf(role) &&
        (!who.eventIds || scope === "own events" || (scope === "one event" && who === insider)),
    }))
  );

  await t.step("turns away nobody, a made-up key, and the other kind of key", async () => {
    const { cookie, token } = callers.at(-1)!;
    for (const { route } of rules) {
      const isPage = route.includes(" /admin");
      for (
        const key of [{}, { cookie: "usher_session=x", token: "usher_x" }, isPage ? { token } : { cookie }]
      ) {
        const { status, headers } = await send(route, key);
        assert.deepEqual([route, status, headers.get("location")?.split("?")[0]], [
          route,
          ...isPage ? [303, "/login"] : [401, undefined],
        ]);
      }
    }
  });

  await t.step("refuses each lower role, and those confined to other events", async () => {
    const holes = [];
    for (const { route, who } of cases.filter(({ allowed }) => !allowed)) {
      const { status } = await send(route, who);
      if (status !== 403) holes.push(`${route} as ${who.name}: ${status}`);
    }
    assert.deepEqual(holes, []);
  });

  await t.step("shows confined staff nothing of other events in a list", async () => {
    const lists = rules.filter(({ route, scope }) => scope === "own events" && route.startsWith("GET"));
    const queries = ["", "?q=guarded", `?event=${event.id}`, `?event=${event.slug}`];
    const showingEvent = async (who: typeof insider) => {
      const found = [];
      for (const { route } of lists) {
        for (const query of queries) {
          const { text } = await send(route, who, query);
          if ([event.title, "Gia Guarded", order.reference].some((sign) => text.includes(sign))) {
            found.push(route + query);
          }
        }
      }
      return found;
    };
    assert.ok((await showingEvent(insider)).includes("GET /admin/orders?q=guarded"));
    assert.deepEqual(await showingEvent(outsider), []);
  });

  await t.step(
    "lets in each role that is high enough, and takes an empty request without failing",
    async () => {
      // Reading comes first and deleting last, while there is something to read.
      const turn = (route: string) => /^GET/.test(route) ? 0 : /delete/i.test(route) ? 2 : 1;
      const faults = [];
      for (
        const { route, who } of cases.filter(({ allowed }) => allowed).sort((a, b) =>
          turn(a.route) - turn(b.route)
        )
      ) {
        const { status, headers } = await send(route, who);
        const turnedAway = status === 401 || status === 403 || headers.get("location")?.startsWith("/login");
        if (turnedAway || status >= (route.startsWith("GET /admin") ? 400 : 500)) {
          faults.push(
            `${route} as ${who.name}: ${status}`,
          );
        }
      }
      assert.deepEqual(faults, []);
    },
  );
});
