import { z } from "zod";
import { CUSTOMERS_OPTIONS } from "@/lib/imports/reading/options.ts";

export const customerImportQuery = z.object({
  dryRun: z.enum(["true", "false"]).optional().describe("Only says what would happen"),
  ...Object.fromEntries(
    Object.entries(CUSTOMERS_OPTIONS).map(([name, help]) => [name, z.string().optional().describe(help)]),
  ),
});

export const customersImportedShape = z.object({
  added: z.int(),
  updated: z.int().describe("Known already, and given a detail that they lacked or a change of consent"),
  unchanged: z.int(),
  agreed: z.int().describe("Newly on the mailing list"),
  withdrawn: z.int().describe("Newly withdrawn"),
  keptWithdrawn: z.int().describe("The file says yes, but their withdrawal stands"),
  warnings: z.array(z.string()),
});
