import { z } from "zod";

export const handBackSchema = z.object({
  refund: z.string().max(36).describe("A refund with the status to_hand_back"),
});

export const repaymentSchema = z.object({
  how: z.enum(["provider", "cash", "by_hand"]).describe(
    "Send it through the provider again, or record that staff paid it in cash, or by hand by bank transfer",
  ),
});
