import { bodyOf, type Client } from "../support/client.ts";
import type { World } from "./world.ts";

export interface Night {
  id: number;
  slug: string;
  showId: number;
}

/** What is on sale at one time. */
export interface Bill {
  /** Two dates of each of two shows. A basket with both shows earns a discount. */
  nights: Night[];
  /** A third date of the first show, which will be cancelled. */
  doomed: Night;
  /** It has a waiting room. */
  gala: Night;
  /** It has so few seats that people join its waitlist. */
  studio: Night;
  /** For each show, with a stock that runs out. */
  addOnIds: Map<number, number>;
  season: string;
  nextSeason: string;
}

export const BOOKING_FEE = 150;
export const SEATS = 700;
export const STUDIO_SEATS = 6;
export const SEATS_A_ROW = 20;
export const HOLD_SECONDS = 6;
export const PROMO_CODES = ["TENTH", "FIVER"];
/** The seller's clock at first, as far west as there is. */
export const WEST = "Etc/GMT+12";
export const YEAR = new Date().getFullYear() + 2;

export function placeOf(seatId: number) {
  return { row: `R${Math.ceil(seatId / SEATS_A_ROW)}`, seat: (seatId - 1) % SEATS_A_ROW + 1 };
}

/** Sets the venue up as its owner would, with real sales and no test payments. Gives the owner's cookie too. */
export async function openVenue(world: World, billCount: number) {
  const [staff] = world.clients();
  const set = async (method: string, path: string, body: object) =>
    bodyOf(await staff.staffApi(method, path, body), method === "POST" ? 201 : 200);
  await set("PATCH", "/seller", { currency: "EUR", timeZone: WEST });
  await set("PUT", "/gift-cards/settings", {
    onSale: true,
    testMode: false,
    currency: "EUR",
    amounts: [10_000],
  });
  const { version } = bodyOf(await staff.api("GET", "/donation-appeal"), 200);
  await set("PUT", "/donation-appeal", { asking: true, amounts: [500], version });
  await set("POST", "/promos", { code: PROMO_CODES[0], percentOff: 10 });
  await set("POST", "/promos", { code: PROMO_CODES[1], amountOff: 500, currency: "EUR" });
  const [cookie, hall, studio] = await Promise.all([
    connectReceiver(world),
    addVenue(staff, "Hall", SEATS),
    addVenue(staff, "Studio", STUDIO_SEATS),
  ]);

  async function addShow(slug: string, dates: number, fields: object = {}): Promise<Night[]> {
    const first = await set("POST", "/events", { ...eventFields(slug, hall), ...fields });
    if (dates === 1) return [first];
    const startsAt = Array.from({ length: dates - 1 }, (_, index) => `${YEAR}-02-${15 + index}T19:30`);
    return [first, ...(await set("POST", `/events/${slug}/copies`, { startsAt, status: "on_sale" })).items];
  }

  async function addSeason(slug: string, nights: Night[]): Promise<string> {
    const events = nights.map((night) => night.slug);
    const prices = [{ category: "*", amount: 2_111 * nights.length + 1 }];
    return (await set("POST", "/seasons", { slug, title: slug, events, prices, status: "on_sale" })).slug;
  }

  async function addBill(number: number): Promise<Bill> {
    const [[play, playAgain, doomed], [opera, operaAgain], [gala], [small]] = await Promise.all([
      addShow(`play-${number}`, 3),
      addShow(`opera-${number}`, 2, { taxPercent: 10 }),
      addShow(`gala-${number}`, 1, { waitingRoom: true, admitPerMinute: 1_200 }),
      addShow(`studio-${number}`, 1, { venueId: studio }),
    ]);
    const addOnIds = new Map<number, number>();
    for (const { showId } of [play, opera]) {
      const addOn = { name: "Parking", amount: 633, taxPercent: 25.5, stock: 12 };
      addOnIds.set(showId, (await set("POST", `/shows/${showId}/add-ons`, addOn)).id);
    }
    const steps = [{ shows: 2, percentOff: 15 }];
    await set("POST", "/offers", { name: `Both ${number}`, shows: [play.slug, opera.slug], steps });
    return {
      ...{ nights: [play, playAgain, opera, operaAgain], doomed, gala, studio: small, addOnIds },
      season: await addSeason(`season-${number}`, [play, opera, doomed]),
      nextSeason: await addSeason(`next-season-${number}`, [playAgain, operaAgain]),
    };
  }

  const bills = [];
  for (let number = 1; number <= billCount; number++) bills.push(await addBill(number));
  return { bills, cookie };
}

function eventFields(slug: string, venueId: number) {
  return {
    ...{ slug, title: slug, venueId, status: "on_sale", testMode: false },
    ...{
      startsAt: `${YEAR}-02-14T19:30`,
      timeZone: "Europe/Helsinki",
    },
    ...{ currency: "EUR", taxPercent: 13.5, bookingFee: BOOKING_FEE, feeTaxPercent: 25.5 },
    prices: [{ category: "Premium", amount: 4199 }, { category: "*", amount: 2533 }],
    ...{ holdSeconds: HOLD_SECONDS, avoidSingleSeats: false, allowReturns: true, allowOffline: true },
  };
}

async function addVenue(staff: Client, name: string, count: number): Promise<number> {
  const lines = Array.from({ length: count }, (_, index) => {
    const { row, seat } = placeOf(index + 1);
    return `Stalls,${row},${seat},${index % SEATS_A_ROW < 6 ? "Premium" : "Standard"}`;
  });
  const plan = {
    method: "POST",
    token: staff.token,
    body: ["section,row,seat,category", ...lines].join("\n"),
  };
  return bodyOf(await staff.request(`/api/v1/venues?name=${name}`, plan), 201).id;
}

/** Webhooks, like the door's offline mode, are only in the admin pages. */
async function connectReceiver({ clients, ownersLink, receiver }: World) {
  const [client] = clients();
  const password = "a long night at the opera";
  const joined = await client.post(ownersLink, { name: "Owner", password, repeated: password });
  bodyOf(joined, 303);
  const cookie = joined.headers.getSetCookie().map((line) => line.split(";")[0]).join("; ");
  const added = await client.post("/admin/webhooks", { url: receiver.url, patterns: "*" }, {
    headers: { cookie },
  });
  bodyOf(added, 303);
  const page = await client.request(added.headers.get("location")!, { headers: { cookie } });
  receiver.secret = /whsec_[\w+/=]+/.exec(page.text)![0];
  return cookie;
}
