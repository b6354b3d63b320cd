import { z } from "zod";
import { saleAlertSchema } from "@/lib/sale_alerts/ask.ts";

export const saleAlertShape = saleAlertSchema.extend({
  status: z.literal("unconfirmed").describe("The same whether or not the address had asked before"),
});

export const saleAlertCountShape = z.object({
  confirmed: z.int().describe("The addresses that get a mail if this date is the next to open"),
});
