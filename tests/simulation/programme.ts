import { bodyOf, type Client } from "../support/client.ts";

export interface Performance {
  id: number;
  slug: string;
}

export const BOOKING_FEE = 150;
export const SEATS = 240;
const SEATS_A_ROW = 20;
export const HOLD_SECONDS = 4;

/** Shows of two dates each, in a hall small enough for buyers to fight over it. */
export async function createShows(staff: Client, count: number): Promise<Performance[][]> {
  const seats = Array.from({ length: SEATS }, (_, index) => {
    const row = String.fromCharCode(65 + Math.floor(index / SEATS_A_ROW));
    return `Stalls,${row},${index % SEATS_A_ROW + 1},${index % 3 === 0 ? "Premium" : "Standard"}`;
  });
  const plan = {
    method: "POST",
    token: staff.token,
    body: ["section,row,seat,category", ...seats].join("\n"),
  };
  const venue = bodyOf(await staff.request("/api/v1/venues?name=Hall", plan), 201);
  const year = new Date().getFullYear() + 2;
  const shows = [];
  for (let number = 1; number <= count; number++) {
    const fields = {
      slug: `show-${number}`,
      title: `Show ${number}`,
      venueId: venue.id,
      startsAt: `${year}-02-14T19:30`,
      timeZone: "Europe/Helsinki",
      currency: "EUR",
      prices: [{ category: "Premium", amount: 4199 }, { category: "*", amount: 2533 }],
      bookingFee: BOOKING_FEE,
      status: "on_sale",
      testMode: true,
      holdSeconds: HOLD_SECONDS,
      avoidSingleSeats: false,
      allowReturns: true,
    };
    const first = bodyOf(await staff.staffApi("POST", "/events", fields), 201);
    const dates = { startsAt: [`${year}-02-15T19:30`], status: "on_sale" };
    shows.push([
      first,
      ...bodyOf(await staff.staffApi("POST", `/events/${first.slug}/copies`, dates), 201).items,
    ]);
  }
  return shows;
}
