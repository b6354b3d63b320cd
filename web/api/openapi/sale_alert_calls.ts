import { saleAlertSchema } from "@/lib/sale_alerts/ask.ts";
import { saleAlertCountShape, saleAlertShape } from "@/web/api/sale_alert_shapes.ts";
import type { Call } from "./call.ts";

export const SALE_ALERT_CALLS: Call[] = [{
  route: "POST /events/{slug}/sale-alerts",
  id: "askForSaleAlert",
  summary: "Ask for a mail when sales open; a mailed link confirms it",
  body: saleAlertSchema,
  answers: { 201: saleAlertShape },
  refusals: { 409: "already_on_sale not_on_sale", 429: "too_many_attempts" },
}, {
  route: "GET /events/{slug}/sale-alerts",
  id: "countSaleAlerts",
  summary: "Count those who wait for sales to open",
  role: "box_office",
  answers: { 200: saleAlertCountShape },
}];
