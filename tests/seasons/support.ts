import type { Plan } from "@/lib/venues/plan.ts";
import { bodyOf, type CallOptions } from "../support/client.ts";
import type { House } from "../support/house.ts";

const YEAR = new Date().getFullYear() + 2;
let seasons = 0;

/** On sale at 100.00, or 50.00 for a student, with a night at each of 20.00, 30.00 and 40.00. */
export async function addSeason(house: House, fieldsOfNights: object[] = [], plan?: Plan) {
  const venueId = await house.addVenue(plan);
  const nights = [];
  for (const [index, amount] of [2000, 3000, 4000].entries()) {
    nights.push(
      await house.addEvent({
        venueId,
        title: `Night ${index + 1}`,
        startsAt: `${YEAR}-0${index + 1}-10T19:30`,
        prices: [{ category: "*", amount }],
        bookingFee: 150,
        allowReturns: true,
        ...fieldsOfNights[index],
      }),
    );
  }
  const slug = `season-${++seasons}`;
  const prices = [{ category: "*", amount: 10_000 }, { category: "*", name: "Student", amount: 5000 }];
  const body = {
    slug,
    title: "Great Evenings",
    events: nights.map(({ slug }) => slug),
    prices,
    status: "on_sale",
  };
  bodyOf(await house.staffApi("POST", "/seasons", body), 201);
  const tryHold = (seats: number[] | object, options?: CallOptions) =>
    house.api("POST", `/seasons/${slug}/holds`, Array.isArray(seats) ? { seats } : seats, options);
  const hold = async (seats: number[] | object, options?: CallOptions) =>
    bodyOf(await tryHold(seats, options), 201);
  const buy = async (seats: number[], fields = {}) =>
    bodyOf(await house.tryCheckout(await hold(seats), fields), 201);
  return { slug, venueId, nights, tryHold, hold, buy };
}

/** A browser without script, which keeps cookies by their paths and follows redirects. */
export function visitor(house: House, cookie = "") {
  const jar = new Map<string, { path: string; pair: string }>();
  return async function visit(path: string, fields?: Record<string, string> | string[][]) {
    for (;;) {
      const pairs = [...jar.values()].filter((each) => path.startsWith(each.path)).map(({ pair }) => pair);
      const headers = { cookie: [cookie, ...pairs].filter(Boolean).join("; ") };
      const answer =
        await (fields ? house.post(path, fields, { headers }) : house.request(path, { headers }));
      for (const line of answer.headers.getSetCookie()) {
        const [pair, path] = [line.split(";")[0], /path=([^;]+)/i.exec(line)![1]];
        jar.set(`${pair.split("=")[0]} ${path}`, { path, pair });
      }
      const next = answer.headers.get("location");
      if (!next) return { ...answer, path };
      path = next.replace(house.url, "").split("#")[0];
      if (answer.status !== 307) fields = undefined;
    }
  };
}
