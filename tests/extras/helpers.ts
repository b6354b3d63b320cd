import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";

interface Sold {
  id: string;
  lines: { id: string; kind: string; void?: boolean }[];
  tickets: { id: string }[];
}

/** A programme at 5.00, unless `fields` say otherwise. `owner` is a path such as "/events/gala". */
export async function offer(house: House, owner: string, fields: object = {}) {
  return bodyOf(
    await house.staffApi("POST", `${owner}/add-ons`, { name: "Programme", amount: 500, ...fields }),
    201,
  );
}

export function idsOf({ lines }: Sold, kind: string) {
  return lines.filter((line) => line.kind === kind && !line.void).map(({ id }) => id);
}

export function ticketIds({ tickets }: Sold) {
  return tickets.map(({ id }) => id);
}

export async function leftOf(house: House, { slug }: { slug: string }) {
  return bodyOf(await house.api("GET", `/events/${slug}/add-ons`), 200).items[0].left;
}

export async function refund(house: House, { id }: Sold, body: object) {
  return bodyOf(await house.staffApi("POST", `/orders/${id}/refunds`, body), 201);
}
