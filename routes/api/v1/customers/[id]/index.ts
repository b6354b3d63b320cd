import { openCustomer } from "@/lib/customers/customer_file.ts";
import { customerEditSchema, editCustomer } from "@/lib/customers/edit_customer.ts";
import { staffCustomer } from "@/web/admin/customers.ts";
import { customerJson } from "@/web/api/customers.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { id } = staffCustomer(ctx, "box_office");
    return Response.json(customerJson(await openCustomer(ctx.state.services.db, id)));
  },

  async PATCH(ctx) {
    const { staff, id } = staffCustomer(ctx, "manager");
    const { db } = ctx.state.services;
    await editCustomer(db, staff, id, await readJson(ctx, customerEditSchema));
    return Response.json(customerJson(await openCustomer(db, id)));
  },
});
