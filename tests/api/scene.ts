import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { noteSaleHold } from "@/lib/box_office/open_sales.ts";
import { importCustomers } from "@/lib/customers/import_customers.ts";
import { getUpload } from "@/lib/imports/uploads/uploads.ts";
import { uploadList } from "@/lib/imports/uploads/work_on_upload.ts";
import { issueLink, LINK_HOURS } from "@/lib/staff/links.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { getHall } from "@/lib/venues/hall.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import { uploadPlan } from "@/lib/venues/read_preview.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { addRenewal, offerBody } from "../renewals/support.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { type House, TESTER } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

export const PIXEL = new Uint8Array(Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==",
  "base64",
));

/** By a scene's text. Reading a file starts a thread, which takes longer than all the rest of a scene. */
const plans = new Map<string, Plan>();
let scenes = 0;
let batches = 0;

function once<T>(make: () => Promise<T>) {
  let made: Promise<T> | undefined;
  return () => made ??= make();
}

/** One event, and a real one of everything that an address can name. Each is made when first asked for. */
export class Scene {
  readonly number = ++scenes;
  readonly email = `buyer-${this.number}@example.org`;

  /** `text` stands wherever people type a name or a description. */
  constructor(readonly house: House, readonly text = "Winter Gala") {}

  async call(method: string, path: string, body?: unknown) {
    const answer = await this.house.staffApi(method, await this.fill(path), body);
    assert.ok(answer.status < 300, `${method} ${path}: ${answer.text}`);
    return answer.body;
  }

  owner = once(() => signIn(this.house));
  token = once(() => createToken(this.house.services.db, TESTER, { name: this.text, role: "owner" }));
  venueId = once(async () => {
    const { services } = this.house;
    const plan = plans.get(this.text);
    if (plan) {
      return (await createVenue(services.db, TESTER, { name: this.text, address: this.text, plan })).id;
    }
    const id = await this.#importVenue();
    plans.set(this.text, (await getHall(services, (await getVenue(services.db.sql, id)).planId)).plan);
    return id;
  });
  async #importVenue() {
    const body = `section,row,start,end,capacity\n${this.text},A,1,12,\nFloor,,,,8`;
    const query = new URLSearchParams({ name: this.text, address: this.text });
    const init = { method: "POST", token: this.house.token, body };
    return bodyOf(await this.house.request(`/api/v1/venues?${query}`, init), 201).id as number;
  }
  event = once(async () => {
    const { text } = this;
    return this.house.addEvent({
      venueId: await this.venueId(),
      ...{ title: text, artist: text, genre: text, description: text, offlineInstructions: text },
      prices: [{ category: "*", amount: 2500 }, { category: "*", amount: 1500, name: text }],
      ...{ bookingFee: 100, taxPercent: 10, allowOffline: true, allowReturns: true },
    });
  });
  hold = once(() => this.#hold(2));
  order = once(async () => this.#order(await this.#hold(2), "test"));
  pendingOrder = once(async () => this.#order(await this.#hold(1), "offline"));
  ticketIds = async () => (await this.order()).tickets.map(({ id }: { id: string }) => id) as string[];
  promo = once(() => this.call("POST", "/events/{slug}/promos", { code: "TEN", percentOff: 10 }));
  mailing = once(async () => {
    await this.order();
    await this.call("POST", "/events/{slug}/sales", { best: { count: 1 }, payment: "cash", name: this.text });
    return this.call("POST", "/events/{slug}/mailings", { subject: this.text, body: this.text });
  });
  /** A batch of codes, or a block with a place, under a path such as "/events/{slug}". */
  batch = async (path: string) =>
    (await this.call("POST", `${path}/promos`, { code: `B${++batches}`, percentOff: 10, count: 2 })).id;
  block = async (path: string, name: string) =>
    (await this.call("POST", `${path}/named-blocks`, { name, places: [{ section: "Floor" }] })).id;
  addOn = async (path: string) =>
    (await this.call("POST", `${path}/add-ons`, { name: this.text, description: this.text, amount: 500 })).id;
  eventAddOn = once(() => this.addOn("/events/{slug}"));
  showAddOn = once(() => this.addOn("/shows/{id}"));
  eventBlock = once(() => this.block("/events/{slug}", this.text));
  showBlock = once(() => this.block("/shows/{id}", "House"));
  entry = once(async () => {
    await this.call("POST", "/events/{slug}/waitlist", { email: this.email, count: 2 });
    return (await this.call("GET", "/events/{slug}/waitlist/entries")).items[0];
  });

  renewal = once(async () => addRenewal(this.house, await this.venueId(), this.text));
  offerBody = once(async () => offerBody(this.house, await this.venueId(), this.text));

  /** Test orders make no customers, so this one is imported. */
  async addCustomer(answer: "agreed" | "withdrawn" = "agreed") {
    const email = `${crypto.randomUUID()}@example.org`;
    const { text } = this;
    const line = {
      name: text,
      email,
      phone: "555 0100",
      note: text,
      accessNeeds: text,
      consent: { answer, source: text },
    };
    await importCustomers(this.house.services.db, TESTER, [line]);
    return (await this.house.sql`select id, link_key, email from customers where email = ${email}`)[0];
  }
  customer = once(() => this.addCustomer());

  async #hold(count: number) {
    return this.house.hold(await this.event(), { best: { count } });
  }

  async #order(hold: { id: string }, payment: string) {
    return bodyOf(await this.house.tryCheckout(hold, { name: this.text, email: this.email, payment }), 201);
  }

  async #firstValue(query: () => PromiseLike<object[]>) {
    return Object.values(await eventually(async () => (await query())[0]))[0];
  }

  /** By a parameter, with the segment before it where its name says too little. */
  readonly #parameters: Record<string, (pattern: string) => Promise<unknown>> = {
    "{slug}": async () => (await this.event()).slug,
    "{reference}": async () => (await this.order()).reference,
    "{scanId}": once(async () => {
      const scan = { ticketId: (await this.ticketIds())[0], scanId: crypto.randomUUID() };
      await this.call("POST", "/events/{slug}/checkins", scan);
      return scan.scanId;
    }),
    "{ticketId}": async () => (await this.ticketIds())[0],
    "{hold}": async () => (await this.hold()).id,
    "{file}": () => Promise.resolve("sales.csv"),
    "{section}": () => Promise.resolve(0),
    "{provider}": () => Promise.resolve("stripe"),
    "seasons/{slug}": once(async () => (await this.call("POST", "/seasons", await this.newSeason())).slug),
    "holds/{id}": async () => (await this.hold()).id,
    "orders/{id}": async () => (await this.order()).id,
    "exchange/{id}": async () => (await this.order()).id,
    "open-sales/{id}": once(async () => {
      const key = `scene-${this.number}`;
      await noteSaleHold(this.house.sql, TESTER, key, (await this.#hold(1)).id);
      return this.#firstValue(() => this.house.sql`select id from open_sales where key = ${key}`);
    }),
    "gift-cards/{id}": once(async () => {
      const order = await this.call("POST", "/gift-cards/sales", { amount: 5000, payment: "cash" });
      return (await this.call("GET", `/orders/${order.id}/gift-cards`)).items[0].id;
    }),
    "renewals/{id}": async () => (await this.renewal()).id,
    "offers/{id}": once(async () => (await this.call("POST", "/offers", await this.offerBody())).id),
    "customers/{id}": async () => (await this.customer()).id,
    "news/{key}": async () => (await this.customer()).linkKey,
    "again/{key}": once(async () => {
      const { linkKey, email } = await this.addCustomer("withdrawn");
      await this.house.post(`/news/${linkKey}`, { intent: "rejoin" });
      return (await mailTo(this.house, email)).links[0].split("/").at(-1);
    }),
    "promos/{id}": async () => (await this.promo()).id,
    "mailings/{id}": async () => (await this.mailing()).id,
    "{promoId}": () => this.batch("/shows/{id}"),
    "{addOnId}": (pattern) => pattern.includes("/shows/") ? this.showAddOn() : this.eventAddOn(),
    "{blockId}": (pattern) => pattern.includes("/shows/") ? this.showBlock() : this.eventBlock(),
    "shows/{id}": async () => (await this.event()).showId,
    "venues/{id}": this.venueId,
    "waitlist/{id}": async () => (await this.entry()).id,
    "entries/{id}": async () => (await this.entry()).id,
    "alerts/{id}": once(async () => {
      const salesOpenAt = `${new Date().getFullYear() + 1}-06-01T10:00`;
      const { slug } = await this.house.addEvent({
        venueId: await this.venueId(),
        title: this.text,
        salesOpenAt,
      });
      await this.call("POST", `/events/${slug}/sale-alerts`, { email: this.email });
      return this.#firstValue(() => this.house.sql`select id from sale_alerts where email = ${this.email}`);
    }),
    "staff/{id}": once(async () => (await signIn(this.house, "door")).id),
    "queue/{id}": once(async () => {
      const { slug } = await this.house.addEvent({ venueId: await this.venueId(), waitingRoom: true });
      return (await this.call("POST", `/events/${slug}/queue`)).id;
    }),
    "images/{id}": once(async () => {
      const init = { method: "PUT", token: this.house.token, body: PIXEL };
      const { body } = await this.house.request(await this.fill("/api/v1/events/{slug}/image"), init);
      return body.imageUrl.split("/").at(-1);
    }),
    "previews/{id}": once(() =>
      uploadPlan(this.house.services, TESTER, {
        ...{ venueId: null, venueVersion: null, name: this.text, pasted: this.text },
        bytes: new TextEncoder().encode(`section,row,seat,"${this.text.replaceAll('"', '""')}"\nStalls,A,1,`),
        keepIfFaulty: true,
      })
    ),
    "imports/{id}": once(async () => {
      const { services } = this.house;
      const quoted = `"${this.text.replaceAll('"', '""')}"`;
      const id = await uploadList(services, TESTER, {
        target: { eventId: (await this.event()).id },
        fileName: this.text,
        bytes: new TextEncoder().encode(
          `Name,Row,Seat,Ticket type\n${quoted},A,10,${quoted}\n${quoted},Z,1,`,
        ),
      });
      await eventually(async () => (await getUpload(services.db, id)).progress === null);
      return id;
    }),
    "mail/{id}": once(async () => {
      await this.order();
      return this.#firstValue(() => this.house.sql`select id from kept_mail limit 1`);
    }),
    "webhooks/{id}": once(() =>
      this.#firstValue(() =>
        this.house.sql`
          insert into webhook_endpoints (url, patterns, secret, enabled)
          values (${`${this.house.url}/healthz`}, '{}', '', false) returning id`
      )
    ),
    "tickets/{key}": once(async () => {
      const { id, tickets } = await this.#order(await this.#hold(1), "test");
      const gift = { ticket: tickets[0].id, name: this.text, email: `friend-${this.email}` };
      await this.call("POST", `/orders/${id}/transfers`, gift);
      return this.#firstValue(() =>
        this.house.sql`select holder_key from tickets where order_id = ${id} and status = 'valid'`
      );
    }),
    "my-tickets/{key}": once(async () => {
      await this.order();
      await this.house.post("/my-tickets", { email: this.email });
      const { links } = await mailTo(this.house, this.email, /^(?!.*[A-Z\d]{3}-[A-Z\d]{3})/);
      return links.find((link) => link.includes("/my-tickets/"))?.split("/").at(-1);
    }),
    "password/{key}": once(async () => {
      const { services } = this.house;
      const link = { staffId: (await signIn(this.house, "door")).id, hours: LINK_HOURS.forgotten };
      return (await services.db.transaction({}, (tx) => issueLink(tx, services, link))).split("/").at(-1);
    }),
  };

  /** The body that makes a season of two new nights. */
  async newSeason() {
    const venueId = await this.venueId();
    const events = [
      (await this.house.addEvent({ venueId })).slug,
      (await this.house.addEvent({ venueId })).slug,
    ];
    const prices = [{ category: "*", amount: 4000 }];
    return {
      slug: `season-of-${events[0]}`,
      title: this.text,
      description: this.text,
      events,
      prices,
      status: "on_sale",
    };
  }

  /** Puts real values in a path such as "/orders/{id}/refunds". */
  async fill(pattern: string): Promise<string> {
    const segments = pattern.split("/");
    for (const [index, segment] of segments.entries()) {
      if (!segment.startsWith("{")) continue;
      const make = this.#parameters[`${segments[index - 1]}/${segment}`] ?? this.#parameters[segment];
      assert.ok(make, `Give ${segment} of ${pattern} a value in scene.ts.`);
      segments[index] = String(await make(pattern));
    }
    return segments.join("/");
  }
}
