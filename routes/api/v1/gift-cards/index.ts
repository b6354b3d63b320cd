import { issueCard, issueSchema } from "@/lib/gift_cards/manage.ts";
import { listCards } from "@/lib/gift_cards/read_cards.ts";
import { cardsAfter } from "@/web/admin/gift_cards.ts";
import { cardJson, codedCardJson } from "@/web/api/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "box_office");
    const { items, next } = await listCards(ctx.state.services.db.sql, cardsAfter(ctx));
    return Response.json({ items: items.map(cardJson), next });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const input = await readJson(ctx, issueSchema);
    const issued = await issueCard(ctx.state.services, staff, input, ctx.req.headers.get("idempotency-key"));
    return Response.json(codedCardJson(issued), { status: 201 });
  },
});
