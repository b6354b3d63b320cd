import { getCard, historyOf } from "@/lib/gift_cards/read_cards.ts";
import { cardNumber } from "@/web/admin/gift_cards.ts";
import { cardHistoryJson } from "@/web/api/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "box_office");
    const { sql } = ctx.state.services.db;
    const card = await getCard(sql, cardNumber(ctx));
    return Response.json(cardHistoryJson(card, await historyOf(sql, card.id)));
  },
});
