import { searchCustomers } from "@/web/admin/customers.ts";
import { foundCustomerJson } from "@/web/api/customers.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { items, next, complete } = await searchCustomers(ctx);
    return Response.json({ items: items.map(foundCustomerJson), next, complete });
  },
});
