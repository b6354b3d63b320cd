import { CHANGE_TITLES, ChangeFrame } from "@/components/changes/ChangeFrame.tsx";
import { TicketChoices } from "@/components/changes/Choices.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { transferSchema, transferTicket } from "@/lib/changes/transfer.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { nightToChange } from "@/web/buying/changing.tsx";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM),

  async POST(ctx) {
    const { values } = await readForm(ctx.req);
    const result = await orRefusal(() =>
      transferTicket(ctx.state.services, ctx.params.id, parseInput(transferSchema, values))
    );
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result });
    return ctx.redirect(`/orders/${result.id}/transfer?sent=${values.ticket}`, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const sentId = ctx.url.searchParams.get("sent");
  const night = await nightToChange(ctx, "transfer", [sentId ?? values.ticket], refusal);
  if (night instanceof Response) return night;
  const { t } = ctx.state;
  const errors = refusal?.details.fields ?? {};
  const sent = night.order.tickets
    .find(({ id, voidReason }) => id === sentId && voidReason === "transferred");
  const news = sent && (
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
        chosen={[values.ticket]}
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
      <p>
        {t(
          "Your friend gets a new code by mail, and sees nothing else of your order. Your own code stops working, and you can no longer return or exchange the ticket.",
        )}
      </p>
      <div class="actions">
        <button type="submit" class="button primary">{t("Send the ticket")}</button>
      </div>
    </ChangeFrame>
  );
  return await renderPrivate(ctx, t(CHANGE_TITLES.transfer), body, refusal);
}
