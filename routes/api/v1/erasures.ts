import { erasePerson } from "@/lib/box_office/erase.ts";
import { personSchema } from "@/lib/box_office/personal_data.ts";
import { eraseMessages } from "@/lib/messages/erase.ts";
import { requireUnconfined } from "@/web/auth.ts";
import { readJson } from "@/web/body.ts";
import { define } from "@/web/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const person = await readJson(ctx, personSchema);
    return Response.json(await erasePerson(ctx.state.services, staff, person, eraseMessages));
  },
});
