import { CHANGE_TITLES, ChangeFrame } from "@/components/changes/ChangeFrame.tsx";
import { TicketChoices } from "@/components/changes/Choices.tsx";
import { ExtraList } from "@/components/extras/ExtraList.tsx";
import { ConfirmReturn } from "@/components/offers/ConfirmReturn.tsx";
import { addOnsOf } from "@/lib/orders/extra_lines.ts";
import { returnSchema, returnTickets } from "@/lib/refunds/return_tickets.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { digest } from "@/lib/staff/digest.ts";
import { nightToChange } from "@/web/buying/changing.tsx";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, []),

  async POST(ctx) {
    const form = await readForm(ctx.req);
    const tickets = form.all("ticket");
    const expectedDiscountLost = Number(form.values.discountLost ?? 0);
    // A ticket can be returned only once, so the same choice twice is a double click.
    const key = digest(tickets.join());
    const result = await orRefusal(() =>
      returnTickets(
        ctx.state.services,
        ctx.params.id,
        parseInput(returnSchema, { tickets, expectedDiscountLost }),
        key,
      )
    );
    if (result instanceof Refusal) return await show(ctx, tickets, result);
    return ctx.redirect(`/orders/${result.order.id}?done=returned`, 303);
  },
});

async function show(ctx: Ctx, chosen: string[], refusal?: Refusal): Promise<Response> {
  const night = await nightToChange(ctx, "return", chosen, refusal);
  if (night instanceof Response) return night;
  const { t } = ctx.state;
  if (refusal?.code === "discount_changed") {
    const confirmation = (
      <ChangeFrame change="return" night={night}>
        <ConfirmReturn {...{ night, chosen, refusal }} />
      </ChangeFrame>
    );
    return await renderPrivate(ctx, t(CHANGE_TITLES.return), confirmation);
  }
  const body = (
    <ChangeFrame change="return" {...{ night, refusal }}>
      <TicketChoices
        change="return"
        night={night}
        chosen={chosen}
        error={refusal?.details.fields?.tickets}
      />
      <p>
        {t(
          "You get the amounts shown back the way you paid. The tickets stop working at once and their seats go back on sale, so this cannot be undone.",
        )}
      </p>
      {night.order.lines.some(({ offer }) => offer) && (
        <p>
          {t(
            "These tickets are part of an offer. If your others would lose their discount, we ask you first.",
          )}
        </p>
      )}
      <ExtraList
        lead={t("If you return the last ticket of this performance, these are refunded with it:")}
        lines={addOnsOf(night.order, night.event.id)}
      />
      <div class="actions">
        <button type="submit" class="button primary">{t("Return these tickets")}</button>
      </div>
    </ChangeFrame>
  );
  return await renderPrivate(ctx, t(CHANGE_TITLES.return), body, refusal);
}
