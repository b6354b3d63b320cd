import type { Order } from "@/lib/orders/order.ts";
import { confine } from "@/lib/orders/parts.ts";
import { readOrder } from "@/lib/orders/read_order.ts";
import type { Role, Staff } from "@/lib/staff/staff.ts";
import type { Ctx } from "@/web/http/define.ts";
import { notYourEvent, requireRole } from "./roles.ts";

export interface StaffsOrder {
  staff: Staff;
  /** As much of it as they may see. Its id is the only one to act on, to show or to link to. */
  order: Order;
}

/** The staff member who may act on an order in this role, and their part of it. */
export async function staffsOrder(ctx: Ctx, role: Role, id = ctx.params.id): Promise<StaffsOrder> {
  const staff = requireRole(ctx, role);
  const { db } = ctx.state.services;
  const order = await confine(db.sql, await readOrder(db.sql, id), staff.eventIds);
  if (!order) throw notYourEvent();
  return { staff, order };
}
