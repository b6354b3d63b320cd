import { z } from "zod";
import type { ListedParty, PartyList } from "@/lib/door/lists/parties.ts";
import { addOnCountsShape } from "./extra_shapes.ts";

const places = z.array(
  z.object({ section: z.string(), row: z.string(), number: z.string(), priceName: z.string() }),
);

export const partyShape = z.object({
  reference: z.string(),
  name: z.string().describe("The buyer's, or that of the friend who was given the ticket"),
  organisation: z.string(),
  places,
  addOns: addOnCountsShape.optional(),
  checkedIn: z.int().describe("How many of them"),
  issued: z.boolean().describe("False while its tickets wait for payment"),
  due: z.int().describe("What the order has yet to pay for this event"),
});

const contactShape = partyShape.extend({ phone: z.string(), note: z.string() });

export const collectionShape = contactShape.extend({ collectedAt: z.iso.datetime().nullable() });

export const wheelchairShape = contactShape.extend({
  places: places.describe("The wheelchair places"),
  companions: places.describe("The party's other places"),
});

/** The shape drops whatever it does not name. */
export function listJson(shape: z.ZodType, { items, next }: PartyList): object {
  const json = (party: ListedParty): unknown =>
    shape.parse({
      ...party,
      addOns: party.addOns ?? undefined,
      collectedAt: party.collectedAt?.toISOString() ?? null,
    });
  return { items: items.map(json), next };
}
