import type { Call } from "@/web/api/openapi/call.ts";
import { CALLS_BY_TAG } from "@/web/api/openapi/document.ts";
import { PIXEL, type Scene } from "./scene.ts";

export const CALLS = Object.values(CALLS_BY_TAG).flat();

interface Example {
  /** For the path's `{id}`, in place of the scene's usual one. */
  id?: string;
  query?: Record<string, string>;
  body?: object;
}

const YEAR = new Date().getFullYear() + 2;

async function changeEvent(scene: Scene, fields: object) {
  const { version } = await scene.call("GET", "/events/{slug}");
  return { ...fields, version };
}

async function after(steps: Promise<unknown>, example: Example = {}) {
  await steps;
  return example;
}

const giftCard = { amount: 5000, currency: "EUR", testMode: true };
const cardSales = { onSale: true, testMode: true, currency: "EUR", amounts: [2500, 5000] };

const message = { subject: "Parking", body: "The car park is closed." };
const write = (scene: Scene) => after(scene.order(), { body: message });
const tryWriting = async (scene: Scene) => ({ body: { ...message, to: (await scene.owner()).email } });

const block = { name: "Press", places: [{ section: "Floor", count: 2 }], releaseMinutes: 60 };
/** Takes the first seats out of the venue's plan. */
async function editPlan(scene: Scene, removed: number) {
  const { version } = await scene.call("GET", "/venues/{id}");
  const plan = await scene.call("GET", "/venues/{id}/plan");
  await scene.call("PUT", `/venues/{id}/plan?version=${version}`, {
    ...plan,
    seats: plan.seats.slice(removed),
  });
}

const changePlan = (scene: Scene) => after(scene.event().then(() => editPlan(scene, 1)), { body: {} });

const floorNote = { note: "Restricted view", places: [{ section: "Floor" }] };

async function addFloorPhoto(scene: Scene) {
  const path = await scene.fill("/api/v1/venues/{id}/section-photos");
  await scene.house.request(`${path}?section=Floor`, {
    method: "PUT",
    token: scene.house.token,
    body: PIXEL,
  });
}

const sale = { seats: [12], payment: "cash" };

function book(scene: Scene) {
  const terms = { payment: "invoice", dueOn: `${YEAR}-01-31`, billing: { organisation: "Hill School" } };
  return scene.call("POST", "/events/{slug}/sales", {
    seats: [13, 14],
    name: "Ada",
    phone: "555 0100",
    ...terms,
  });
}

/** By call id: what it takes to succeed. A call that is not here needs only its path. */
const EXAMPLES: Record<string, (scene: Scene) => Example | Promise<Example>> = {
  importCustomers: () => ({
    body: new TextEncoder().encode("Name,Email,Newsletter\nAda,ada@example.org,yes"),
  }),
  findCustomers: (scene) => after(scene.customer(), { query: { q: "0100" } }),
  exportCustomers: (scene) => after(scene.customer(), { query: { marketing: "true" } }),
  editCustomer: () => ({ body: { version: 1, accessNeeds: "Step-free" } }),
  recordConsent: () => ({ body: { marketing: false } }),
  mergeCustomers: async (scene) => ({ body: { duplicateId: (await scene.addCustomer()).id } }),
  offerRenewals: async (scene) => ({ body: { ...(await scene.renewal()).terms } }),
  listRenewals: async (scene) =>
    after(scene.call("POST", "/seasons/{slug}/renewals", (await scene.renewal()).terms)),
  holdOtherSeats: () => ({ body: { best: { count: 1 } } }),
  renew: () => ({ body: { payment: "test" } }),
  renewAtCounter: () => ({ body: { payment: "cash" } }),
  createOffer: async (scene) => ({ body: await scene.offerBody() }),
  changeOffer: async (scene) => ({ body: { ...await scene.offerBody(), active: false } }),
  listOffers: (scene) => after(scene.fill("/offers/{id}")),
  setRetention: () => ({ body: { months: 72 } }),
  importVenue: () => ({
    query: { name: "Annex" },
    body: new TextEncoder().encode("section,row,seat\nStalls,A,1"),
  }),
  importBookings: async (scene) => ({
    query: { event: (await scene.event()).slug },
    body: new TextEncoder().encode("Name,Email,Row,Seat,Price\nAda,ada@example.org,A,1,20.00"),
  }),
  saveVenuePlan: async (scene) => ({
    query: { version: "1" },
    body: new TextEncoder().encode(JSON.stringify(await scene.call("GET", "/venues/{id}/plan"))),
  }),
  importVenuePlan: () => ({
    query: { version: "1" },
    body: new TextEncoder().encode("section,row,seat\nStalls,A,1"),
  }),
  previewEventPlanChange: (scene) => after(scene.order().then(() => editPlan(scene, 1))),
  changeEventPlan: changePlan,
  changeShowPlan: changePlan,
  changeVenuePlan: changePlan,
  searchEvents: (scene) => after(scene.event(), { query: { q: "gala" } }),
  listProgramme: (scene) => after(scene.event(), { query: { q: "gala", when: "upcoming" } }),
  createEvent: async (scene) => ({
    body: { ...await scene.call("GET", "/events/{slug}"), slug: `new-${scene.number}` },
  }),
  changeEvent: async (scene) => ({ body: await changeEvent(scene, { title: "Spring Gala" }) }),
  copyEvent: () => ({ body: { startsAt: [`${YEAR}-03-01T19:00`], status: "on_sale" } }),
  changeShow: async (scene) => ({
    body: { title: "Spring Gala", version: (await scene.call("GET", "/shows/{id}")).version },
  }),
  addPerformances: () => ({
    body: { from: `${YEAR}-03-01`, to: `${YEAR}-03-07`, weekly: [{ day: "tue", at: "19:30" }] },
  }),
  setShowImage: () => ({ body: PIXEL }),
  resetEvent: () => ({ body: { fields: ["prices"] } }),
  listSeatNotes: (scene) => after(scene.call("POST", "/venues/{id}/seat-notes", floorNote)),
  setSeatNote: () => ({ body: floorNote }),
  listSectionPhotos: (scene) => after(addFloorPhoto(scene)),
  setSectionPhoto: () => ({ query: { section: "Floor" }, body: PIXEL }),
  removeSectionPhoto: (scene) => after(addFloorPhoto(scene), { query: { section: "Floor" } }),
  setEventImage: () => ({ body: PIXEL }),
  blockSeats: () => ({ body: { seats: [1], standing: [{ section: "Floor", count: 1 }] } }),
  createPromo: () => ({ body: { code: "FIVE", amountOff: 500, endsAt: `${YEAR}-01-01T10:00` } }),
  listPromos: (scene) => after(scene.promo()),
  downloadPromoBatch: async (scene) => ({ id: await scene.batch("/events/{slug}") }),
  createShowPromo: () => ({ body: { code: "RUN", amountOff: 500, currency: "EUR", maxOrders: 100 } }),
  listShowPromos: (scene) => after(scene.batch("/shows/{id}")),
  createGeneralPromo: (scene) => ({ body: { code: `ALL${scene.number}`, percentOff: 5, count: 3 } }),
  listGeneralPromos: (scene) => after(scene.batch("")),
  endGeneralPromo: async (scene) => ({ id: await scene.batch("") }),
  downloadGeneralPromoBatch: async (scene) => ({ id: await scene.batch("") }),
  createAddOn: () => ({ body: { name: "Parking", amount: 600, taxPercent: 25.5, stock: 30 } }),
  createShowAddOn: () => ({ body: { name: "Programme", amount: 500 } }),
  listAddOns: (scene) => after(scene.eventAddOn()),
  listShowAddOns: (scene) => after(scene.showAddOn()),
  changeAddOn: () => ({ body: { stock: 10, version: 1 } }),
  changeShowAddOn: () => ({ body: { onSale: false, version: 1 } }),
  listAddOnBuyers: async (scene) => {
    const addOns = [{ id: await scene.eventAddOn(), count: 2 }];
    return after(scene.call("POST", "/events/{slug}/sales", { ...sale, addOns, donation: 100 }));
  },
  setDonationAppeal: async (scene) => {
    const { version } = await scene.call("GET", "/donation-appeal");
    return { body: { asking: true, message: scene.text, amounts: [200, 500], version } };
  },
  createEventBlock: () => ({ body: block }),
  createShowBlock: () => ({ body: block }),
  listEventBlocks: (scene) => after(scene.eventBlock()),
  listShowBlocks: (scene) => after(scene.showBlock()),
  updateEventBlock: () => ({ body: { ...block, version: 1 } }),
  updateShowBlock: () => ({ body: { ...block, version: 1 } }),
  cancelEvent: (scene) => after(scene.order(), { body: { message: "The singer is ill." } }),
  getCancellation: (scene) => after(scene.call("POST", "/events/{slug}/cancellation", {})),
  previewEventMailing: write,
  previewShowMailing: write,
  testEventMailing: tryWriting,
  testShowMailing: tryWriting,
  sendEventMailing: write,
  sendShowMailing: write,
  listEventMailings: (scene) => after(scene.mailing()),
  listShowMailings: (scene) => after(scene.mailing()),
  refreshReport: (scene) => after(scene.order()),
  joinQueue: async (scene) =>
    after(scene.call("PATCH", "/events/{slug}", await changeEvent(scene, { waitingRoom: true })), {
      body: {},
    }),
  createHold: () => ({
    body: { seats: [1], best: { count: 1 }, standing: [{ section: "Floor", count: 1 }] },
  }),
  changeHold: () => ({ body: { best: { count: 3 } } }),
  checkOut: async (scene) => ({
    body: {
      ...{ name: "Ada", email: scene.email, payment: "offline", promoCode: (await scene.promo()).code },
      concessions: [{ seatId: (await scene.hold()).seats[0].id, name: scene.text }],
    },
  }),
  checkOutBasket: async (scene) => ({
    body: {
      holds: [(await scene.hold()).id],
      ...{ name: "Ada", email: scene.email, payment: "offline", language: "de" },
    },
  }),
  exchangeTickets: async (scene) => ({
    body: { tickets: await scene.ticketIds(), holdId: (await scene.hold()).id, payment: "test" },
  }),
  returnTickets: async (scene) => ({ body: { tickets: await scene.ticketIds() } }),
  transferTicket: async (scene) => ({
    body: { ticket: (await scene.ticketIds())[0], name: "Fay", email: `fay-${scene.email}` },
  }),
  async askForSaleAlert(scene) {
    await scene.call(
      "PATCH",
      "/events/{slug}",
      await changeEvent(scene, { salesOpenAt: `${YEAR}-01-01T10:00` }),
    );
    return { body: { email: scene.email } };
  },
  joinWaitlist: (scene) => ({ body: { email: scene.email, count: 2 } }),
  createSeason: async (scene) => ({ body: await scene.newSeason() }),
  listSeasons: (scene) => after(scene.fill("/seasons/{slug}")),
  updateSeason: () => ({ body: { title: "Next Season", version: 1 } }),
  createSeasonHold: () => ({ body: { seats: [1] } }),
  sellSeason: () => ({ body: sale }),
  listSubscribers: (scene) => after(scene.call("POST", "/seasons/{slug}/sales", { ...sale, seats: [11] })),
  sell: () => ({ body: sale }),
  issueGiftCard: () => ({ body: { ...giftCard, recipient: "Cy", message: "Enjoy!" } }),
  getGiftCardBalance: async (scene) => ({
    body: { code: (await scene.call("POST", "/gift-cards", giftCard)).code },
  }),
  listGiftCards: (scene) => after(scene.fill("/gift-cards/{id}")),
  voidGiftCard: () => ({ body: { note: "Stolen" } }),
  reissueGiftCard: () => ({ body: { note: "Lost" } }),
  setGiftCardSettings: () => ({ body: cardSales }),
  buyGiftCard: (scene) =>
    after(scene.call("PUT", "/gift-cards/settings", cardSales), {
      body: { amount: 2500, name: "Ada", email: scene.email, payment: "test" },
    }),
  listOrderGiftCards: async (scene) => ({
    id: (await scene.call("POST", "/gift-cards/sales", { amount: 2500, payment: "cash" })).id,
  }),
  sellGiftCard: () => ({ body: { amount: 2500, payment: "cash" } }),
  listOpenSales: (scene) => after(scene.fill("/open-sales/{id}")),
  findOrders: (scene) => after(scene.order(), { query: { q: scene.email } }),
  correctBuyer: async (scene) => {
    const { items } = await scene.call("GET", `/orders?q=${(await scene.order()).reference}`);
    return { body: { name: "Ada King", version: items[0].version } };
  },
  listBookings: (scene) => after(book(scene), { query: { overdue: "false" } }),
  changeBooking: async (scene) => {
    const { id, version } = await book(scene);
    return { id, body: { dueOn: `${YEAR}-02-01`, keep: false, version } };
  },
  issueTickets: async (scene) => ({ id: (await book(scene)).id }),
  dropSeats: async (scene) => {
    const { id, tickets } = await book(scene);
    return { id, body: { tickets: [tickets[0].id] } };
  },
  moveBooking: async (scene) => ({
    body: { event: (await scene.event()).slug, seats: [11, 12], waive: true },
  }),
  resendOrder: () => ({ body: {} }),
  reseatTickets: async (scene) => ({ body: { tickets: await scene.ticketIds(), seats: [11, 12] } }),
  markPaid: async (scene) => ({ id: (await scene.pendingOrder()).id, body: { method: "cash" } }),
  cancelOrder: async (scene) => ({ id: (await scene.pendingOrder()).id }),
  refund: () => ({ body: { amount: 100 } }),
  listRefunds: (scene) => after(scene.call("POST", "/orders/{id}/refunds", { amount: 100 })),
  markHandedBack: async (scene) => {
    const { id } = await scene.call("POST", "/events/{slug}/sales", sale);
    await scene.call("POST", `/orders/${id}/refunds`, { amount: 100 });
    return { id, body: { refund: (await scene.call("GET", `/orders/${id}/refunds`)).items[0].id } };
  },
  listDocuments: (scene) => after(scene.order(), { query: { testMode: "true" } }),
  printDocuments: async (scene) => ({ query: { q: (await scene.order()).reference } }),
  listTakings: (scene) => after(scene.order(), { query: { testMode: "true" } }),
  listTakingEntries: (scene) => after(scene.order(), { query: { testMode: "true" } }),
  listJournal: (scene) => after(scene.order(), { query: { testMode: "true" } }),
  getOwed: (scene) => after(scene.order(), { query: { testMode: "true" } }),
  getSettlement: (scene) => after(scene.order()),
  changeAccountCodes: () => ({ body: { codes: { tickets: "3000" } } }),
  confirmDocumentNumbers: () => ({ body: { invoice: 1 } }),
  offerLanguages: () => ({ body: { offered: ["en", "de", "es", "fi", "fr", "nl"] } }),
  translate: () => ({ body: { language: "de", translations: {} } }),
  translateShow: () => ({ body: { language: "de", translations: {} } }),
  changeTicketSettings: () => ({ body: { qrCode: "signed", reminders: true, reminderHours: 48 } }),
  changeSeller: (scene) => ({ body: { iban: "FI21 1234 5600 0007 85", bankDetails: scene.text } }),
  payOwed: () => ({ body: { how: "by_hand" } }),
  listWaitlist: (scene) => after(scene.entry()),
  erasePerson: (scene) => after(scene.order(), { body: { email: scene.email } }),
  listTickets: (scene) => after(scene.order().then(scene.pendingOrder)),
  findGuests: async (scene) => ({ query: { q: (await scene.order()).reference } }),
  checkIn: async (scene) => ({ body: { code: (await scene.order()).tickets[0].code } }),
  letOut: async (scene) => {
    const body = { ticketId: (await scene.ticketIds())[0] };
    await scene.call("PATCH", "/events/{slug}", await changeEvent(scene, { allowReentry: true }));
    return after(scene.call("POST", "/events/{slug}/checkins", body), { body });
  },
  checkInGroup: async (scene) => ({ body: { reference: (await scene.order()).reference } }),
  getDoorList: (scene) => after(scene.order()),
  listCollections: (scene) => after(scene.call("PUT", "/events/{slug}/collections/{reference}", {})),
  listWheelchairs: async (scene) => {
    const { version } = await scene.call("GET", "/venues/{id}");
    const plan = await scene.call("GET", "/venues/{id}/plan");
    plan.seats[0].accessible = true;
    await scene.call("PUT", `/venues/{id}/plan?version=${version}`, plan);
    return after(scene.call("POST", "/events/{slug}/sales", { ...sale, seats: [1] }));
  },
  setCollection: () => ({ body: { collected: true } }),
  undoCheckIn: async (scene) =>
    after(scene.call("POST", "/events/{slug}/checkins", { ticketId: (await scene.ticketIds())[0] })),
};

export async function exampleOf(call: Call, scene: Scene) {
  const { id = "{id}", query = {}, body } = await EXAMPLES[call.id]?.(scene) ?? {};
  const [method, pattern] = call.route.split(" ");
  return { method, path: await scene.fill(`/api/v1${pattern.replace("{id}", id)}`), query, body };
}
