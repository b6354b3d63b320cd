import { sellSeats, wholeSaleSchema } from "@/lib/box_office/sell.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { staffOrderJson } from "./box_office.ts";

/** Sells seats of an event or a season at the counter. */
export async function saleAnswer(ctx: Ctx, staff: Staff, event: Event): Promise<Response> {
  const { services } = ctx.state;
  const input = await readJson(ctx, wholeSaleSchema);
  if (input.customerId || input.donation) requireUnconfined(ctx, "box_office");
  const key = ctx.req.headers.get("idempotency-key") ?? crypto.randomUUID();
  const { order, created } = await sellSeats(services, staff, event, input, key);
  return Response.json(staffOrderJson(services.codes, order), { status: created ? 201 : 200 });
}
