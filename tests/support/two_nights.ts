import { bodyOf, type CallOptions } from "./client.ts";
import type { House } from "./house.ts";

/**
 * One order of two shows, the later chosen first. Tosca is two seats at 40.00 with 10% tax, each with a fee of
 * 1.00 with 25%. Winter Gala, which comes first, is one seat at 25.00 with 25%.
 */
export async function buyTwoNights(house: House, fields: object = {}, options?: CallOptions) {
  const offline = { allowOffline: true, offlineInstructions: "Pay at the door." };
  const gala = await house.addEvent({ ...offline, startsAt: "2091-02-14T19:30", taxPercent: 25 });
  const tosca = await house.addEvent({
    ...offline,
    title: "Tosca",
    startsAt: "2091-03-01T18:00",
    prices: [{ category: "*", amount: 4000 }],
    taxPercent: 10,
    bookingFee: 100,
    feeTaxPercent: 25,
  });
  const holds = [(await house.hold(tosca, [1, 2])).id, (await house.hold(gala, [5])).id];
  const buyer = { name: "Ada Lovelace", email: `nights-${gala.id}@example.org`, payment: "test" };
  const order = bodyOf(await house.api("POST", "/checkouts", { holds, ...buyer, ...fields }, options), 201);
  const ticketsOf = ({ id }: { id: number }): { id: string; code: string }[] =>
    order.tickets.filter(({ eventId }: { eventId: number }) => eventId === id);
  return {
    gala,
    tosca,
    order,
    email: buyer.email,
    ticketsOf,
    async refund(...tickets: { id: string }[]) {
      const body = { tickets: tickets.map(({ id }) => id) };
      bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, body), 201);
    },
    async cancel({ slug }: { slug: string }) {
      bodyOf(await house.staffApi("POST", `/events/${slug}/cancellation`, {}), 202);
    },
  };
}
