import { TestNotice } from "@/components/box_office/TestNotice.tsx";
import { COUNTER_PAYMENTS } from "@/components/box_office/wording.ts";
import { PaymentChoices } from "@/components/checkout/PaymentChoices.tsx";
import { AmountField, DedicationFields } from "@/components/gift_cards/CardFields.tsx";
import { CardFormFrame } from "@/components/gift_cards/CardFormFrame.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { cardSaleSchema, sellGiftCard } from "@/lib/checkout/buy_gift_card.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import { cardFormHandlers } from "@/web/admin/gift_cards.ts";
import { define } from "@/web/http/define.ts";

const TITLE = msg("Sell a gift card");
const WAYS = COUNTER_PAYMENTS.filter(({ name }) => name !== "complimentary");

export const handler = define.handlers(
  cardFormHandlers("box_office", TITLE, async (ctx, staff, typed, { currency }) => {
    const { services, t } = ctx.state;
    const amount = typedAmount(typed, "amount", currency) ?? 0;
    const input = parseInput(cardSaleSchema, { ...typed, amount, email: typed.email?.trim() || undefined });
    const { order } = await sellGiftCard(
      services,
      staff,
      input,
      t.language,
      typed.key ?? crypto.randomUUID(),
    );
    return `/admin/orders/${order.reference}?done=gift_card_sold`;
  }),
);

export default define.page<typeof handler>(({ data: { sales, typed, errors, refusal }, state: { t } }) => (
  <CardFormFrame title={t(TITLE)} button={t("Complete sale")} refusal={refusal}>
    <TestNotice testMode={sales.testMode} />
    <AmountField currency={sales.currency} {...{ typed, errors }} />
    <PaymentChoices choices={WAYS} chosen={typed.payment} error={errors.payment} />
    <DedicationFields {...{ typed, errors }} />
    <div class="field-row">
      <Field
        name="name"
        label={t("Buyer's name (optional)")}
        autocomplete="off"
        value={typed.name}
        error={errors.name}
      />
      <Field
        name="email"
        label={t("Buyer's email (optional)")}
        type="email"
        autocomplete="off"
        value={typed.email}
        error={errors.email}
      />
    </div>
  </CardFormFrame>
));
