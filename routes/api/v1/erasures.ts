import { erasePerson } from "@/lib/customers/erase.ts";
import { personSchema } from "@/lib/customers/personal_data.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const person = await readJson(ctx, personSchema);
    return Response.json(await erasePerson(ctx.state.services, staff, person));
  },
});
