import { issueTickets } from "@/lib/box_office/issue_unpaid.ts";
import { staffOrderJson } from "@/web/api/box_office.ts";
import { staffsOrder } from "@/web/auth/staff_order.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, order: { id } } = await staffsOrder(ctx, "box_office");
    const { services } = ctx.state;
    return Response.json(staffOrderJson(services.codes, await issueTickets(services, staff, id)));
  },
});
