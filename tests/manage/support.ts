import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import { eventFields } from "@/lib/events/event.ts";
import { typedEventOf } from "@/lib/events/editing/event_form.ts";
import { readEvent } from "@/lib/events/editing/update_event.ts";
import { bodyOf } from "../support/client.ts";
import type { House } from "../support/house.ts";
import { signIn } from "../support/staff.ts";

export const YEAR = new Date().getFullYear() + 2;

/** A black square. With `rows` below `size`, its pixels stop short. */
export function png(size = 2, rows = size) {
  const chunk = (type: string, data: Uint8Array) => {
    const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    framed.writeUInt32BE(data.length);
    framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
    return framed;
  };
  const header = Buffer.from([0, 0, size >> 8, size & 255, 0, 0, size >> 8, size & 255, 8, 0, 0, 0, 0]);
  return new Uint8Array(Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(Buffer.alloc(rows * (size + 1)))),
    chunk("IEND", Buffer.alloc(0)),
  ]));
}

export type Fields = Record<string, string | File | string[]>;

/** The owner's browser, without script. */
export async function openOffice(house: House) {
  const headers = { cookie: (await signIn(house, "owner")).cookie };
  return {
    get: (path: string) => house.request(path, { headers }),
    post(path: string, fields: Fields = {}) {
      const body = new FormData();
      for (const [name, values] of Object.entries(fields)) {
        for (const value of [values].flat()) body.append(name, value);
      }
      return house.request(path, { method: "POST", headers, body });
    },
  };
}

/** What the details form of an event with one price would post, unchanged. */
export async function formOf(house: House, id: number) {
  const event = await readEvent(house.sql, id);
  const { fields, prices } = typedEventOf(eventFields(event));
  const hidden = { version: String(event.version), pricedPlanId: String(event.planId) };
  return { ...fields, ...hidden, price: prices.standard.get("*")! };
}

export async function fetchEvent(house: House, { slug }: { slug: string }) {
  return bodyOf(await house.staffApi("GET", `/events/${slug}`), 200);
}

/** From the version that is saved now. */
export async function patch(house: House, event: { slug: string }, change: object) {
  const { version } = await fetchEvent(house, event);
  return await house.staffApi("PATCH", `/events/${event.slug}`, { version, ...change });
}

export async function placesIn(house: House, event: { id: number }, state: string) {
  const rows = await house
    .sql`select id from places where event_id = ${event.id} and state = ${state} order by id`;
  return rows.map((row) => row.id);
}

export async function count(house: House, table: string) {
  return (await house.sql`select count(*) from ${house.sql(table)}`)[0].count;
}

/** Free, so that it takes real orders with no payment provider. */
export const LIVE_AND_FREE = { testMode: false, prices: [{ category: "*", amount: 0 }] };
