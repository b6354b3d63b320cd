import { reasonSchema, reissueCard } from "@/lib/gift_cards/manage.ts";
import { cardNumber } from "@/web/admin/gift_cards.ts";
import { codedCardJson } from "@/web/api/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { note } = await readJson(ctx, reasonSchema);
    const key = ctx.req.headers.get("idempotency-key");
    const reissued = await reissueCard(ctx.state.services.db, staff, cardNumber(ctx), note, key);
    return Response.json(codedCardJson(reissued), { status: 201 });
  },
});
