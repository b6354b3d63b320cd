// What happens once to each bill.
import { CLERK, get, post } from "../caller.ts";
import { type Bill, placeOf, SEATS, STUDIO_SEATS } from "../programme.ts";
import type { Town } from "../town.ts";
import { allTickets, Visit } from "../visit.ts";
import { giveBack } from "./changes.ts";
import { scan } from "./door.ts";

const IMPORTED_ORDERS = 8;
const OFFER_PATIENCE_MS = 15_000;

export async function cancelNight(town: Town, { doomed }: Bill) {
  const path = `/events/${doomed.slug}/cancellation`;
  await town.caller(doomed.slug).send(post("cancel a night", path, { message: "The singer is ill." }, CLERK));
}

/** Another system's export is uploaded twice at once, for a night that is on sale. */
export async function importBookings(town: Town, bill: Bill) {
  const visits = Array.from({ length: IMPORTED_ORDERS }, () => new Visit(town, bill));
  const night = visits[0].random.pick([bill.doomed, ...bill.nights]);
  const barcode = ({ buyer }: Visit) => `OLD${buyer.name.replace(/\D/g, "").padStart(9, "0")}`;
  const lines = visits.map((visit, index) => {
    const { row, seat } = placeOf(SEATS - 60 - index);
    return [visit.buyer.name, visit.buyer.email, "Stalls", row, seat, "20.00", barcode(visit)].join();
  });
  const file = ["Name,Email,Section,Row,Seat,Price,Barcode", ...lines].join("\n");
  const headers = { "content-type": "text/csv" };
  const call = post("import bookings", `/bookings/imports?event=${night.slug}`, file, { ...CLERK, headers });
  const uploads = await Promise.all(visits.slice(0, 2).map(({ caller }) => caller.send(call)));
  await Promise.all(visits.map(async (visit) => {
    visit.customer.fee = 0;
    visit.customer.sales.push(uploads.map(({ attempt }) => attempt));
    const found = await visit.caller.list<{ id: string; name: string }>(
      "find orders",
      `/orders?q=${visit.buyer.email}`,
    );
    const own = found.find(({ name }) => name === visit.buyer.name);
    const order = own && await visit.read(own, { insist: true });
    if (!order) return;
    town.mailsDue--;
    visit.did("order imported");
    await scan(visit, order.tickets[0], barcode(visit), "imported barcode at the door");
  }));
}

/** The studio sells out, parties join its waitlist, and its buyers then give their seats back. */
export async function runWaitlist(town: Town, bill: Bill) {
  const pairs = () => Array.from({ length: STUDIO_SEATS / 2 }, () => new Visit(town, bill));
  const buyers = await Promise.all(
    pairs().map(async (visit) => {
      const hold = await visit.hold(bill.studio, 2);
      return { visit, order: hold && await visit.pay(await visit.checkOut([hold])) };
    }),
  );
  const waiting = pairs();
  await Promise.all(
    waiting.map(({ caller, buyer: { email } }) =>
      caller.send(post("join a waitlist", `/events/${bill.studio.slug}/waitlist`, { email, count: 2 }, CLERK))
    ),
  );
  await Promise.all([
    ...buyers.map(({ visit, order }) => order && giveBack(visit, order, allTickets(order))),
    ...waiting.map(async (visit) => {
      const link = await town.world.mailbox.link(visit.buyer.email, /^\/holds\//, OFFER_PATIENCE_MS);
      const hold = link && await visit.take(get("read an offer", link));
      if (hold && await visit.pay(await visit.checkOut([hold]))) visit.did("bought from the waitlist");
    }),
  ]);
}
