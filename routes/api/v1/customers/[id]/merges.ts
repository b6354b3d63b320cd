import { openCustomer } from "@/lib/customers/customer_file.ts";
import { mergeCustomers, mergeSchema } from "@/lib/customers/merge_customers.ts";
import { staffCustomer } from "@/web/admin/customers.ts";
import { customerJson } from "@/web/api/customers.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, id } = staffCustomer(ctx, "manager");
    const { db } = ctx.state.services;
    await mergeCustomers(db, staff, id, (await readJson(ctx, mergeSchema)).duplicateId);
    return Response.json(customerJson(await openCustomer(db, id)));
  },
});
