// The contract tests stand for programs that others have written against version 1. They use only HTTP, and
// only what was promised. A change that makes one fail breaks those programs: add to them, never loosen them.
import assert from "node:assert/strict";
import { bodyOf, type Client } from "../support/client.ts";

export const EXAMPLE_EVENT = {
  "slug": "winter-gala",
  "title": "Winter Gala",
  "venueId": 1,
  "startsAt": "2031-02-14T19:30",
  "timeZone": "Europe/Helsinki",
  "currency": "EUR",
  "prices": [{ "category": "*", "amount": 2500 }],
  "status": "on_sale",
  "testMode": true,
  "holdSeconds": 600,
  "maxPerOrder": 10,
  "avoidSingleSeats": true,
};

export const YEAR = new Date().getFullYear() + 2;

/** Stalls A 1 to 12, Circle A 1 to 4, and 120 standing places on the Floor. */
const PLAN = "section,row,start,end,capacity\nStalls,A,1,12,\nCircle,A,1,4,\nFloor,,,,120";

export function postVenue(usher: Client, type = "text/csv") {
  const init = { method: "POST", token: usher.token, headers: { "content-type": type }, body: PLAN };
  return usher.request("/api/v1/venues?name=Town%20Hall", init);
}

/** Makes a venue, and gives the means to make events in it. */
export async function programmeOf(usher: Client) {
  const venueId = bodyOf(await postVenue(usher), 201).id;
  let count = 0;
  const tryEvent = (fields: object = {}) =>
    usher.staffApi("POST", "/events", {
      ...EXAMPLE_EVENT,
      ...{ slug: `gala-${++count}`, venueId, startsAt: `${YEAR}-02-14T19:30`, avoidSingleSeats: false },
      ...fields,
    });
  return { tryEvent, addEvent: async (fields?: object) => bodyOf(await tryEvent(fields), 201) };
}

export async function seatIds(usher: Client, { slug }: { slug: string }, section = "Stalls") {
  const { items } = bodyOf(await usher.api("GET", `/events/${slug}/seats?section=${section}`), 200);
  return items.map(({ id }: { id: number }) => id) as number[];
}

/** `actual` has these fields, and may have others. A function stands for any value of that type. */
export function assertHas(actual: Record<string, unknown>, expected: Record<string, unknown>) {
  const seen = Object.entries(expected).map(([name, wanted]) => [
    name,
    typeof wanted === "function" ? actual[name]?.constructor : actual[name],
  ]);
  assert.deepEqual(Object.fromEntries(seen), expected);
}

export function assertProblem(answer: Awaited<ReturnType<Client["request"]>>, status: number, code?: string) {
  assertHas(bodyOf(answer, status), { status, title: String, detail: String, code: code ?? String });
  assert.equal(answer.headers.get("content-type"), "application/problem+json");
}

/** Follows `next` to the end. */
export async function allPages(usher: Client, path: string, token?: string) {
  const pages = [];
  for (let after = ""; pages.length < 20;) {
    const { items, next } = bodyOf(await usher.api("GET", path + after, undefined, { token }), 200);
    pages.push(items);
    if (next === null) return pages;
    after = `${path.includes("?") ? "&" : "?"}after=${next}`;
  }
  assert.fail("The list does not end.");
}
