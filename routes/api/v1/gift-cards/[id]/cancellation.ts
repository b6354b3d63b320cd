import { reasonSchema, voidCard } from "@/lib/gift_cards/manage.ts";
import { cardNumber } from "@/web/admin/gift_cards.ts";
import { cardJson } from "@/web/api/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { note } = await readJson(ctx, reasonSchema);
    return Response.json(cardJson(await voidCard(ctx.state.services.db, staff, cardNumber(ctx), note)));
  },
});
