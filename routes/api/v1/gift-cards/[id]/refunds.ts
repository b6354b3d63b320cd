import { refundGiftCard } from "@/lib/refunds/refund_gift_card.ts";
import { cardNumber } from "@/web/admin/gift_cards.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "box_office");
    const amount = await refundGiftCard(ctx.state.services, staff, cardNumber(ctx));
    return Response.json({ amount }, { status: 201 });
  },
});
