import { z } from "zod";
import { openSaleShape } from "../open_sales.ts";
import type { Call } from "./call.ts";

export const OPEN_SALE_CALLS: Call[] = [{
  route: "GET /open-sales",
  id: "listOpenSales",
  summary: "List the unfinished sales that hold seats at the counter",
  role: "manager",
  answers: { 200: z.object({ items: z.array(openSaleShape) }) },
}, {
  route: "DELETE /open-sales/{id}",
  id: "dropOpenSale",
  summary: "Drop an unfinished sale, and put its seats back on sale",
  role: "manager",
  answers: { 204: null },
  refusals: { 409: "already_ordered" },
}];
