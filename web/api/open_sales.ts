import { z } from "zod";
import type { OpenSale } from "@/lib/box_office/open_sales.ts";

export const openSaleShape = z.object({
  id: z.string(),
  clerk: z.string(),
  buyer: z.string().describe("The name that the clerk had typed, if any"),
  holds: z.array(z.object({ eventId: z.int(), seats: z.array(z.int()), expiresAt: z.iso.datetime() })),
});

export function openSaleJson({ id, clerk, buyer, holds }: OpenSale): z.output<typeof openSaleShape> {
  return {
    id,
    clerk,
    buyer,
    holds: holds.map(({ eventId, placeIds, expiresAt }) => (
      { eventId, seats: placeIds, expiresAt: expiresAt.toISOString() }
    )),
  };
}
