import { z } from "zod";

/** It repeats the request, so that it tells nothing of an entry that the address had before. */
export const waitlistShape = z.object({
  email: z.string(),
  count: z.int(),
  status: z.enum(["unconfirmed", "waiting"]).describe("Unconfirmed until the mailed link is followed"),
});

export type WaitlistJson = z.output<typeof waitlistShape>;
