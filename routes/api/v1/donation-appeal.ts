import { appealSchema, readAppeal, saveAppeal } from "@/lib/extras/donation_appeal.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => Response.json(await readAppeal(ctx.state.services.db.sql)),

  async PUT(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    return Response.json(await saveAppeal(ctx.state.services, staff, await readJson(ctx, appealSchema)));
  },
});
