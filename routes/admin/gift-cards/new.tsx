import { AmountField, DedicationFields } from "@/components/gift_cards/CardFields.tsx";
import { CardFormFrame } from "@/components/gift_cards/CardFormFrame.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { issueCard, issueSchema } from "@/lib/gift_cards/manage.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { typedAmount } from "@/web/admin/counter.ts";
import { cardFormHandlers } from "@/web/admin/gift_cards.ts";
import { define } from "@/web/http/define.ts";

const TITLE = msg("Issue a gift card");

export const handler = define.handlers(
  cardFormHandlers("manager", TITLE, async (ctx, staff, typed, { currency }) => {
    const amount = typedAmount(typed, "amount", currency) ?? 0;
    const input = parseInput(issueSchema, { ...typed, amount, currency, testMode: !!typed.testMode });
    const { card } = await issueCard(ctx.state.services, staff, input, typed.key);
    return `/admin/gift-cards/${card.id}?done=issue`;
  }),
);

export default define.page<typeof handler>(({ data: { sales, typed, errors, refusal }, state: { t } }) => (
  <CardFormFrame
    title={t(TITLE)}
    lead={t(
      "For a prize, an apology or a voucher from before Usher. No money is taken, and you owe the amount.",
    )}
    button={t("Issue the card")}
    refusal={refusal}
  >
    <AmountField currency={sales.currency} {...{ typed, errors }} />
    <DedicationFields {...{ typed, errors }} />
    <Field
      name="note"
      label={t("Reason (optional)")}
      hint={t("It is kept for good, so name nobody.")}
      value={typed.note}
      error={errors.note}
    />
    <Checkbox
      name="testMode"
      label={t("A test card, which pays only for test orders")}
      checked={refusal ? !!typed.testMode : sales.testMode}
    />
  </CardFormFrame>
));
