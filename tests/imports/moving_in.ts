import type { House } from "../support/house.ts";

export const YEAR = new Date().getFullYear() + 2;

const PRETIX =
  "Order code,Status,Email,Attendee name,Start date,Product,Price,Ticket secret,Seat zone,Seat row,Seat number";

export interface Sold {
  order: string;
  seat: string;
  secret?: string;
  status?: string;
  start?: string;
  product?: string;
}

/** `seat` is its section, row and number, with commas between them. */
export function pretixFile(...sold: Sold[]): string {
  const lines = sold.map((
    { order, seat, secret = "", status = "paid", start = `${YEAR}-02-14 19:30`, product = "Adult" },
  ) =>
    [
      order,
      status,
      `${order.toLowerCase()}@example.org`,
      `Buyer ${order}`,
      start,
      product,
      "20.00",
      secret,
      seat,
    ].join()
  );
  return [PRETIX, ...lines, ""].join("\n");
}

export function postBookings(house: House, query: string, body: string) {
  return house.request(`/api/v1/bookings/imports?${query}`, { method: "POST", token: house.token, body });
}

export function ticketsOf(house: House, event: { id: number }) {
  return house.sql`
    select t.*, concat_ws(' ', t.section, nullif(t."row", ''), nullif(t.number, '')) as place, o.imported_as, o.reference
    from tickets t join orders o on o.id = t.order_id where t.event_id = ${event.id} order by t.place_id, t.status`;
}
