import { dialectOf } from "@/lib/reports/csv.ts";
import { sendCustomersCsv } from "@/web/admin/customers.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: (ctx) => sendCustomersCsv(ctx, dialectOf(ctx.state.services.config.LOCALE)),
});
