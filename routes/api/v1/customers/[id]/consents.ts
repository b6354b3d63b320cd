import { answerSchema } from "@/lib/customers/consent.ts";
import { openCustomer } from "@/lib/customers/customer_file.ts";
import { takeAnswer } from "@/lib/customers/take_answer.ts";
import { staffCustomer } from "@/web/admin/customers.ts";
import { customerJson } from "@/web/api/customers.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { staff, id } = staffCustomer(ctx, "manager");
    const { services } = ctx.state;
    await takeAnswer(services, staff, id, (await readJson(ctx, answerSchema)).marketing);
    return Response.json(customerJson(await openCustomer(services.db, id)));
  },
});
