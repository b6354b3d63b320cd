import type { Page } from "playwright-core";
import { stadiumPlan } from "@/bench/stadium.ts";
import { noteFirstStart } from "@/lib/demo/load_demo.ts";
import { accent, PSEUDO_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { getUpload } from "@/lib/imports/uploads/uploads.ts";
import { uploadList } from "@/lib/imports/uploads/work_on_upload.ts";
import { createEndpoint, endpointSchema } from "@/lib/webhooks/endpoints.ts";
import { invite } from "@/lib/staff/invitations.ts";
import { ownerSetupLink } from "@/lib/staff/setup.ts";
import { putOnSale } from "../gift_cards/helpers.ts";
import { addRenewal, offerBody } from "../renewals/support.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { keptMail, mailTo } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { type House, TESTER } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn, signInBrowser } from "../support/staff.ts";

/** Called at each stop, with the page as a person would find it. */
export type Look = (state?: string) => Promise<void>;

/** Walks through every page of a house. `plainPaths` are those that need no preparing. */
export async function tour(house: House, page: Page, plainPaths: string[], look: Look) {
  const walk = walker(house, page, look);
  await walk.see((await ownerSetupLink(house.services))!);
  const sale = await stockUp(house);
  await buy(house, walk, sale);
  await fillBasket(house, walk);
  await waitToPay(house, walk);
  await change(house, walk, sale);
  await wait(house, walk);
  await signInPages(house, walk);
  const { password } = await signInBrowser(page.context(), house);
  await work(house, walk, sale, password);
  await book(house, walk);
  await meetCustomers(house, walk);
  await giveCard(house, walk, sale);
  await moveIn(house, walk);
  await addExtras(house, walk, sale);
  await subscribe(house, walk, sale);
  for (const path of plainPaths) {
    await walk.see(
      path.replace("[slug]", sale.event.slug).replace("[reference]", sale.order.reference),
    );
  }
  await writeToHolders(house, walk, sale);
  bodyOf(await house.staffApi("POST", `/events/${sale.event.slug}/cancellation`, {}), 202);
  await walk.see(`/admin/events/${sale.event.slug}/cancel`, "cancelled");
  await walk.see(`/events/${sale.event.slug}`, "cancelled");
}

async function writeToHolders(house: House, walk: Walk, { event }: Sale) {
  const byPhone = { best: { count: 1 }, payment: "cash", name: event.title, phone: "040 123" };
  bodyOf(await house.staffApi("POST", `/events/${event.slug}/sales`, byPhone), 201);
  await walk.open(`/admin/events/${event.slug}/write`);
  for (const name of ["subject", "body"]) await walk.page.fill(`[name=${name}]`, event.title);
  await walk.submit("Preview", "previewed");
  const message = { subject: event.title, body: event.title };
  const { id } = bodyOf(await house.staffApi("POST", `/events/${event.slug}/mailings`, message), 202);
  await eventually(async () => (await house.staffApi("GET", `/mailings/${id}`)).body.waiting === 0);
  await walk.see(`/admin/mailings/${id}`);
}

/** The season has the event's slug, so that the plain paths find it too. */
async function subscribe(house: House, { see }: Walk, { event: { slug, title, venueId } }: Sale) {
  const events = [(await house.addEvent({ venueId })).slug, (await house.addEvent({ venueId })).slug];
  const prices = [{ category: "*", amount: 4000 }];
  bodyOf(await house.staffApi("POST", "/seasons", { slug, title, events, prices, status: "on_sale" }), 201);
  const hold = bodyOf(await house.api("POST", `/seasons/${slug}/holds`, { best: { count: 2 } }), 201);
  await see(`/holds/${hold.id}`, "a season");
  await see(`/orders/${bodyOf(await house.tryCheckout(hold), 201).id}`, "a season");
}

async function giveCard(house: House, { page, see, submit }: Walk, { event }: Sale) {
  await putOnSale(house);
  await see("/gift-cards");
  for (const name of ["name", "recipient", "message"]) await page.fill(`[name=${name}]`, event.title);
  await page.fill("[name=email]", "giver@example.org");
  await submit("Order and pay", "with a gift card");
  const [{ id }] = await house.sql`select id from gift_cards order by id desc limit 1`;
  await see(`/admin/gift-cards/${id}`);
}

async function addExtras(house: House, { see }: Walk, { event: { title, venueId } }: Sale) {
  const event = await house.addEvent({ venueId });
  const addOn = { name: title, description: title, amount: 500, stock: 8 };
  const { id } = bodyOf(await house.staffApi("POST", `/events/${event.slug}/add-ons`, addOn), 201);
  bodyOf(
    await house.staffApi("PUT", "/donation-appeal", { asking: true, amounts: [200, 500], version: 0 }),
    200,
  );
  const hold = await house.hold(event, { best: { count: 2 } });
  await see(`/holds/${hold.id}`, "with extras");
  const order = bodyOf(
    await house.tryCheckout(hold, { name: title, addOns: [{ id, count: 2 }], donation: 200 }),
    201,
  );
  for (
    const path of [
      `/orders/${order.id}`,
      `/admin/orders/${order.reference}`,
      `/admin/events/${event.slug}/add-ons`,
      `/admin/door/${event.slug}/lists/add-ons`,
    ]
  ) await see(path, "with extras");
}

async function meetCustomers(house: House, { see, submit }: Walk) {
  const event = await house.addEvent({ testMode: false });
  for (const email of ["cal@example.org", "cal.work@example.org"]) {
    const sale = {
      best: { count: 1 },
      payment: "cash",
      name: event.title,
      email,
      marketing: true,
      language: house.language,
    };
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/sales`, sale), 201);
  }
  await see("/admin/customers?q=cal", "searched");
  const [own, other] = await house.sql`select * from customers where email like 'cal%' order by id`;
  await see(`/admin/customers/${own.id}`);
  await see(`/admin/customers/${own.id}/merge`);
  await see(`/admin/customers/${own.id}/merge?with=${other.id}`, "to confirm");
  await see(`/news/${own.linkKey}`);
  await submit("Unsubscribe", "withdrawn");
  await submit("Mail me a link to join again", "asked");
  await see(
    await eventually(async () =>
      (await keptMail(house, own.email)).flatMap(({ links }) => links).find((link) => link.includes("/news/"))
    ),
  );
}

async function moveIn(house: House, { see }: Walk) {
  const { services } = house;
  const event = await house.addEvent();
  const id = await uploadList(services, TESTER, {
    target: { eventId: event.id },
    fileName: "2031",
    bytes: new TextEncoder().encode(
      "customername,rowname,firstseat,ticketprice\nAda Buyer,A,1,25.00\nAda Buyer,Z,1,25.00",
    ),
  });
  await eventually(async () => (await getUpload(services.db, id)).progress === null);
  await see(`/admin/imports/${id}`);
}

type Walk = ReturnType<typeof walker>;
type Sale = Awaited<ReturnType<typeof stockUp>>;

function walker(house: House, page: Page, look: Look) {
  /** A name on the page. English is found too, so that the test can go on and report it. */
  function say(name: string | RegExp) {
    if (house.language !== PSEUDO_LANGUAGE) return name;
    const source = typeof name === "string" ? name.replace(/[^\w ]/g, "\\$&") : name.source;
    return new RegExp(`${accent(source)}|${source}`, typeof name === "string" ? "i" : "");
  }
  const open = (address: string) => page.goto(new URL(address, house.url).href);
  async function press(name: string | RegExp) {
    await Promise.all([
      page.waitForEvent("load"),
      page.getByRole("button", { name: say(name) }).first().click(),
    ]);
  }
  return {
    page,
    say,
    look,
    open,
    press,
    async see(address: string, state?: string) {
      await open(address);
      await look(state);
    },
    async submit(name: string | RegExp, state?: string) {
      await press(name);
      await look(state);
    },
    async pick(id: number) {
      await page.getByRole("application").waitFor();
      await page.getByText(say("Choose seats from a list")).click();
      await page.locator(`.seat-row input[value="${id}"]`).check();
    },
    async mailedLink(address: string) {
      return (await mailTo(house, address)).links[0];
    },
  };
}

async function stockUp(house: House) {
  // Test databases are copies of one that has already been started without the demo.
  await house.sql`delete from secrets where name = 'first start'`;
  await noteFirstStart(house.services, true);
  const event = await house.addEvent({
    artist: "Halcyon Symphony Orchestra",
    description: "Two symphonies and one interval.",
    prices: [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }],
    bookingFee: 100,
    taxPercent: 10,
    allowReturns: true,
    allowOffline: true,
  });
  const order = await house.buy(event, [1, 2, 3, 4]);
  await house.buy(event, [11, 12], { name: "Łucja Żółć", email: `${"long".repeat(12)}@example.org` });
  bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, { amount: 500 }), 201);
  return { event, order };
}

async function buy(
  house: House,
  { page, say, see, open, pick, look, submit, mailedLink }: Walk,
  { event }: Sale,
) {
  await see("/?q=jazz", "searched");
  await see("/?q=xylophone", "nothing found");
  await see("/events/no-such-show", "not found");
  await see("/events/northern-lights", "theatre");
  await see(`/events/${(await house.addEvent({ plan: stadiumPlan(12_000) })).slug}`, "stadium");
  await open(`/events/${event.slug}`);
  await pick(21);
  await look("seat list");
  await submit("Reserve seats");
  await page.getByLabel(say("Name")).fill("Bea Buyer");
  await page.getByRole("textbox", { name: say("Email") }).fill("bea@example.org");
  await page.getByLabel(say("Test a declined card")).check();
  await submit(/Order and pay/, "declined");
  await page.locator("input[value=offline]").check();
  await submit(/Order and pay|Reserve/, "pending");
  await see(await mailedLink("bea@example.org"));
  await submit("Confirm my reservation", "pay later");
}

async function fillBasket(house: House, { page, say, see, open, pick, press, submit }: Walk) {
  const night = (title: string, month: number, fields: object = {}) =>
    house.addEvent({ title, startsAt: `${new Date().getFullYear() + 2}-0${month}-14T19:30`, ...fields });
  const prices = [{ category: "*", amount: 3200 }, { category: "*", name: "Student", amount: 1500 }];
  const tosca = await night("Tosca", 3, { prices, taxPercent: 10, bookingFee: 150, feeTaxPercent: 24 });
  const hamlet = await night("Hamlet", 4, { taxPercent: 14, allowReturns: true });
  const abroad = await night("Giselle", 5, { currency: "GBP" });
  const lapsing = await night("Carmen", 6);
  for (const event of [tosca, hamlet, abroad, lapsing]) {
    await (event === hamlet ? see : open)(`/events/${event.slug}`, "with a basket");
    await pick(13);
    await page.locator('.seat-row input[value="14"]').check();
    await (event === tosca || event === hamlet ? submit : press)("Reserve seats", `with ${event.title}`);
    if (event === tosca) await submit("Add another performance", "with a basket");
  }
  const holdOf = async ({ id }: { id: number }) =>
    (await house.sql`select id from holds where event_id = ${id}`)[0].id;
  await house.api("DELETE", `/holds/${await holdOf(lapsing)}`);
  await see(`/holds/${await holdOf(abroad)}`, "apart from the basket");
  await see("/basket", "lapsed and set aside");
  await page.getByLabel(say("Name")).fill("Cy Buyer");
  await page.getByRole("textbox", { name: say("Email") }).fill("cy@example.org");
  await submit(/Order and pay/, "two nights");
  const order = page.url();
  await see(`${order}/transfer`, "which night");
  bodyOf(await house.staffApi("POST", `/events/${hamlet.slug}/cancellation`, {}), 202);
  await eventually(async () => (await house.order({ id: order.split("/").pop()! })).refunded > 0);
  await see(order, "one night cancelled");
  await open("/basket");
  await submit("Release these seats", "empty");
}

/** On a second server that takes cards, and whose provider is slow. */
async function waitToPay(house: House, { page, see, open }: Walk) {
  await using stripe = new FakeStripe();
  await using twin = await house.twin({ ...stripe.settings, OUTSIDE_TIMEOUT_MS: "60000" });
  const answer = Promise.withResolvers<undefined>();
  stripe.fault = () => answer.promise;
  const hold = await twin.hold(await house.addEvent({ title: "Opening Night", testMode: false }), [1]);
  const buyer = { name: "Di Buyer", email: "di@example.org", payment: "stripe" };
  const path = (await twin.post(`/holds/${hold.id}`, buyer)).headers.get("location")!;
  // The page would reload itself while it is being looked at.
  await page.route(twin.url + path, async (route) => {
    const response = await route.fetch();
    const { refresh: _, ...headers } = response.headers();
    await route.fulfill({ response, headers });
  });
  await see(twin.url + path, "waiting");
  await page.unroute(twin.url + path);
  await open("/");
  answer.resolve(undefined);
  await twin.post(path, { intent: "cancel" });
}

async function change(house: House, walk: Walk, { event, order }: Sale) {
  const { page, say, see, pick, submit, press, mailedLink } = walk;
  const path = `/orders/${order.id}`;
  for (const step of ["", "/return", "/transfer", "/exchange"]) await see(path + step);
  await see(`/events/${event.slug}/exchange/${order.id}?ticket=${order.tickets[0].id}`);
  await pick(31);
  await page.locator("#seat-map button[type=submit]").click();
  await page.waitForURL(/\/orders\//);
  await walk.look();
  const transfer = { ticket: order.tickets[3].id, name: "Fay Friend", email: "fay@example.org" };
  bodyOf(await house.api("POST", `${path}/transfers`, transfer), 201);
  await see(await mailedLink(transfer.email));

  await see("/my-tickets");
  await page.getByRole("textbox", { name: say("Email") }).fill("ada@example.org");
  await press(/link/);
  const { links } = await eventually(async () =>
    (await keptMail(house, "ada@example.org")).find(({ links }) => links[0]?.includes("/my-tickets/"))
  );
  await see(links[0]);
  await submit("Show my tickets", "found");
}

async function wait(house: House, { page, say, see, press, look, mailedLink }: Walk) {
  const full = await house.addEvent({ title: "A Small Recital", plan: gridPlan(1, 2) });
  await house.buy(full, [1, 2]);
  await see(`/events/${full.slug}`, "sold out");
  await see(`/events/${full.slug}/waitlist`, "sold out");
  bodyOf(
    await house.api("POST", `/events/${full.slug}/waitlist`, { email: "wes@example.org", count: 2 }),
    201,
  );
  await see(await mailedLink("wes@example.org"));

  const later = await house.addEvent({ salesOpenAt: `${new Date().getFullYear() + 1}-06-01T10:00` });
  await see(`/events/${later.slug}`, "not yet on sale");
  await see(`/events/${later.slug}/alert`, "not yet on sale");
  await page.getByRole("textbox", { name: say("Email") }).fill("al@example.org");
  await press("Tell me when sales open");
  await see(await mailedLink("al@example.org"));

  const rush = await house.addEvent({ title: "Farewell Tour", waitingRoom: true, admitPerMinute: 0 });
  await see(`/events/${rush.slug}/queue`);
  await press("Join the queue");
  await page.getByRole("button", { name: say("Join the queue") }).waitFor({ state: "detached" });
  await look("waiting");
}

async function book(house: House, { page, see, open, submit }: Walk) {
  const from = await house.addEvent();
  const to = await house.addEvent({ venueId: from.venueId, prices: [{ category: "*", amount: 3000 }] });
  const sale = {
    ...{ seats: [1, 2, 3], name: "Cy Buyer", phone: "555 0100", deposit: { method: "cash", amount: 1000 } },
    ...{ payment: "invoice", dueOn: `${new Date().getFullYear() + 1}-06-30` },
  };
  const { id, reference } = bodyOf(await house.staffApi("POST", `/events/${from.slug}/sales`, sale), 201);
  await see(`/orders/${id}`, "booking");
  await see(`/admin/orders/${reference}`, "booking");
  await page.locator("input[name=ticket]").first().check();
  await submit("Drop selected", "dropping");
  await open(`/admin/orders/${reference}/move`);
  await page.locator("select[name=to]").selectOption(to.slug);
  await submit("Find seats", "to confirm");
}

async function signInPages(house: House, { page, say, see, submit }: Walk) {
  const { id, email, password } = await signIn(house, "owner");
  await see((await invite(house.services, TESTER, { email: "new@example.org", role: "door" })).url);
  await house.sql`update staff set totp_secret = 'JBSWY3DPEHPK3PXP' where id = ${id}`;
  await see("/login");
  await page.getByRole("textbox", { name: say("Email") }).fill(email);
  await page.getByLabel(say("Password")).fill("not the password");
  await submit("Sign in", "refused");
  await page.getByLabel(say("Password")).fill(password);
  await submit("Sign in");
}

async function work(house: House, walk: Walk, { event, order }: Sale, password: string) {
  const { page, say, see, open, pick, look, submit } = walk;
  for (const kind of ["", "/bookings", "/customers"]) await see(`/admin/imports${kind}`);
  await open("/admin/venues/new");
  await submit("Preview the plan", "refused");
  await page.getByLabel(say("Or paste cells")).fill(
    "sectionname,rowname,firstseat,lastseat\nStalls,A,1,12\nBalcony,A,1,20",
  );
  await submit("Preview the plan");
  for (const step of ["", "/edit", "/plan", "/notes"]) await see(`/admin/venues/${event.venueId}${step}`);
  for (const kind of ["events", "shows"]) await see(`/admin/${kind}/${event.slug}/plan`);
  await see(`/admin/events/new?venue=${event.venueId}`, "venue chosen");

  const places = ["1", "9", "10"].map((number) => ({ section: "Stalls", row: "B", number }));
  for (
    const [api, pages, name] of [[`shows/${event.showId}`, "shows", "101"], [
      `events/${event.slug}`,
      "events",
      "102",
    ]]
  ) {
    const block = { name, places, releaseMinutes: 60 };
    const { id } = bodyOf(await house.staffApi("POST", `/${api}/named-blocks`, block), 201);
    bodyOf(await house.staffApi("POST", `/${api}/promos`, { code: "1234", percentOff: 10, count: 2 }), 201);
    await see(`/admin/${pages}/${event.slug}/blocks/${id}`);
  }

  const renewal = await addRenewal(house, event.venueId, "2031");
  for (const step of ["", "/seats"]) await see(`/renewals/${renewal.id}${step}`);
  for (const step of ["", `/${renewal.id}`]) await see(`/admin/renewals${step}`);
  await see(`/admin/seasons/${renewal.slug}/renewal`);
  const offer = bodyOf(
    await house.staffApi("POST", "/offers", await offerBody(house, event.venueId, "2031")),
    201,
  );
  for (const step of ["", "/new", `/${offer.id}`]) await see(`/admin/offers${step}`);

  await open(`/admin/box-office/${event.slug}`);
  await pick(41);
  await submit("Take payment");
  await page.getByLabel(say("Cash received")).fill("50");
  await submit("Complete sale", "sold");

  await open(`/admin/door/${event.slug}`);
  for (const [code, tone] of [[order.tickets[1].code, "success"], [order.tickets[1].code, "danger"]]) {
    await page.getByLabel(say("Code, name or order reference")).fill(code);
    await page.keyboard.press("Enter");
    await page.locator(`.verdict.${tone}`).waitFor();
    await look(tone);
  }
  await open(`/admin/events/${event.slug}/report`);
  await walk.press("Refresh now");

  await see("/admin/account/two-step");
  await page.getByLabel(say("Current password")).fill(password);
  await submit("Continue", "offered");

  const [{ staffId, mailId }] = await house.sql`
    select (select max(id) from staff) as staff_id, (select min(id) from kept_mail) as mail_id`;
  await see(`/admin/staff/${staffId}`);
  await see(`/admin/mail/${mailId}`);
  const hook = await createEndpoint(
    house.services,
    TESTER,
    endpointSchema.parse({ url: `${house.url}/healthz`, patterns: "ticket.transferred" }),
  );
  await see(`/admin/webhooks/${hook.id}`);
  await see("/admin/health");
  await see("/admin/backups");
  await see("/admin/connections");
  await see("/admin/signing-key");
}
