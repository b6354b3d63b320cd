import { CHANGE_TITLES, ChangeFrame } from "@/components/changes/ChangeFrame.tsx";
import { TicketChoices } from "@/components/changes/Choices.tsx";
import { AddressSlip } from "@/components/checkout/AddressSlip.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { changeableTickets } from "@/lib/changes/rules.ts";
import { transferSchema, transferTickets } from "@/lib/changes/transfer.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { needsAnotherLook, withChosenAddress } from "@/web/buying/address_slip.ts";
import { nightToChange } from "@/web/buying/changing.tsx";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM, []),

  async POST(ctx) {
    const form = await readForm(ctx.req);
    const values = withChosenAddress(form.values);
    const tickets = form.all("ticket");
    if (needsAnotherLook(values)) return await show(ctx, { values }, tickets);
    const result = await orRefusal(() =>
      transferTickets(
        ctx.state.services,
        ctx.params.id,
        parseInput(transferSchema, { ...values, ticket: undefined, tickets }),
      )
    );
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result }, tickets);
    return ctx.redirect(`/orders/${result.id}/transfer?sent=${tickets[0]}`, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState, chosen: string[]): Promise<Response> {
  const sentId = ctx.url.searchParams.get("sent");
  const night = await nightToChange(ctx, "transfer", sentId ? [sentId] : chosen, refusal);
  if (night instanceof Response) return night;
  const { t } = ctx.state;
  const errors = refusal?.details.fields ?? {};
  const { tickets } = night.order;
  const sent = tickets.find(({ id, voidReason }) => id === sentId && voidReason === "transferred");
  const transferId = sent && tickets.find(({ replaces }) => replaces === sent.id)?.transferId;
  const together = tickets.filter((one) =>
    transferId && one.transferId === transferId && one.status === "valid"
  );
  const news = together.length > 1
    ? (
      <Notice tone="success" title={t("Tickets sent")}>
        {t(
          "We are mailing your friend one link to {count, plural, one {# new ticket} other {# new tickets}}. Yours no longer work.",
          { count: together.length },
        )}
      </Notice>
    )
    : sent && (
      <Notice tone="success" title={t("Ticket sent")}>
        {t("We are mailing your friend a new ticket for {place}. Yours no longer works.", {
          place: placeName(sent),
        })}
      </Notice>
    );
  const body = (
    <ChangeFrame change="transfer" {...{ night, refusal, news }}>
      <TicketChoices
        change="transfer"
        night={night}
        chosen={chosen}
        error={errors.ticket ?? errors.tickets}
      />
      <Field
        name="name"
        label={t("Friend's name")}
        autocomplete="off"
        required
        value={values.name}
        error={errors.name}
      />
      <Field
        name="email"
        label={t("Friend's email")}
        type="email"
        autocomplete="off"
        required
        hint={t("Check it well: you cannot take the ticket back.")}
        value={values.email}
        error={errors.email}
      />
      <AddressSlip typed={values.email} asking={!refusal} />
      <p>
        {t(
          "Your friend gets a new code by mail, and sees nothing else of your order. Your own code stops working, and you can no longer return or exchange the ticket.",
        )}
      </p>
      <div class="actions">
        <button type="submit" class="button primary">
          {changeableTickets(night).length > 1 ? t("Send the tickets") : t("Send the ticket")}
        </button>
      </div>
    </ChangeFrame>
  );
  return await renderPrivate(ctx, t(CHANGE_TITLES.transfer), body, refusal);
}
