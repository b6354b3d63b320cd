import { page } from "fresh";
import type { FormProps } from "@/components/till/fields.ts";
import { type CardSales, getCardSales } from "@/lib/gift_cards/sales.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Role, Staff } from "@/lib/staff/staff.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { orPageAgain } from "@/web/http/form_page.ts";

/** The card's number in the route's `:id`. */
export function cardNumber({ params }: Ctx): number {
  return serialId(params.id, msg("There is no such gift card."));
}

export function cardsAfter({ url }: Ctx): number | null {
  const after = url.searchParams.get("after");
  return after ? serialId(after, msg("There is no such page.")) : null;
}

interface CardForm extends FormProps {
  sales: CardSales;
  refusal?: Refusal;
}

/** The handlers of a page that is one form about gift cards. `submit` says where to go next. */
export function cardFormHandlers(
  role: Role,
  title: Message,
  submit: (ctx: Ctx, staff: Staff, typed: FormProps["typed"], sales: CardSales) => Promise<string>,
): Record<"GET" | "POST", (ctx: Ctx) => Promise<Response | ReturnType<typeof page<CardForm>>>> {
  async function open(ctx: Ctx): Promise<{ staff: Staff; sales: CardSales }> {
    const staff = requireUnconfined(ctx, role);
    ctx.state.title = ctx.state.t(title);
    return { staff, sales: await getCardSales(ctx.state.services) };
  }
  return {
    GET: async (ctx) => page<CardForm>({ sales: (await open(ctx)).sales, typed: {}, errors: {} }),
    async POST(ctx) {
      const { staff, sales } = await open(ctx);
      const { values: typed } = await readForm(ctx.req);
      return await orPageAgain(
        async () => ctx.redirect(await submit(ctx, staff, typed, sales), 303),
        (refusal): CardForm => ({ sales, typed, refusal, errors: refusal.details.fields ?? {} }),
      );
    },
  };
}
