import { CardFormFrame } from "@/components/gift_cards/CardFormFrame.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { cardSalesSchema, saveCardSales } from "@/lib/gift_cards/sales.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import { cardFormHandlers } from "@/web/admin/gift_cards.ts";
import { define } from "@/web/http/define.ts";

const TITLE = msg("Selling gift cards");

export const handler = define.handlers(cardFormHandlers("manager", TITLE, async (ctx, staff, typed) => {
  const { currency } = parseInput(cardSalesSchema.pick({ currency: true }), typed);
  const amounts = (typed.amounts ?? "").split(/[,;]?\s+|;/)
    .flatMap((amounts) => typedAmount({ amounts }, "amounts", currency) || []);
  const input = { currency, amounts, onSale: !!typed.onSale, testMode: !!typed.testMode };
  await saveCardSales(ctx.state.services, staff, parseInput(cardSalesSchema, input));
  return "/admin/gift-cards";
}));

export default define.page<typeof handler>(({ data: { sales, typed, errors, refusal }, state: { t } }) => (
  <CardFormFrame title={t(TITLE)} button={t("Save")} refusal={refusal}>
    <Checkbox
      name="onSale"
      label={t("Sell gift cards online")}
      hint={t("Every page of your site then links to them. The counter can always sell one.")}
      checked={refusal ? !!typed.onSale : sales.onSale}
    />
    <Checkbox
      name="testMode"
      label={t("Test mode")}
      hint={t("Cards that are sold, online or at the counter, are then test cards. No money moves.")}
      checked={refusal ? !!typed.testMode : sales.testMode}
    />
    <Field
      name="currency"
      label={t("Currency")}
      class="short"
      required
      value={typed.currency ?? sales.currency}
      error={errors.currency}
    />
    <Field
      name="amounts"
      label={t("Suggested amounts")}
      hint={t("With spaces between them. Online, a buyer may choose any amount up to ten times the largest.")}
      required
      value={typed.amounts ?? sales.amounts.map((amount) => amountToText(amount, sales.currency)).join(" ")}
      error={Object.entries(errors).find(([name]) => name.startsWith("amounts"))?.[1]}
    />
  </CardFormFrame>
));
