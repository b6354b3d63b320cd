import { AddressSlip } from "@/components/checkout/AddressSlip.tsx";
import { WaitlistFrame } from "@/components/waitlist/WaitlistFrame.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event } from "@/lib/events/event.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { joinWaitlist, refuseIfOnSale, waitlistSchema, whyNoWaitlist } from "@/lib/waitlist/join.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { needsAnotherLook, withChosenAddress } from "@/web/buying/address_slip.ts";
import { passIdOf } from "@/web/buying/queue_pass.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const event = await visibleEvent(ctx);
    return await toQueue(ctx, event) ?? await show(ctx, event, EMPTY_FORM);
  },

  async POST(ctx) {
    const { services, client, t } = ctx.state;
    const event = await visibleEvent(ctx);
    const values = withChosenAddress((await readForm(ctx.req)).values);
    if (whyNoWaitlist(event)) return await show(ctx, event, EMPTY_FORM);
    const detour = await toQueue(ctx, event);
    if (detour) return detour;
    if (needsAnotherLook(values)) return await show(ctx, event, { values });
    const refusal = await orRefusal(async () => {
      const input = parseInput(waitlistSchema, { email: values.email, count: Number(values.count) });
      await refuseIfOnSale(services, event, input.count);
      await joinWaitlist(services, event, input, { client }, t.language);
    });
    if (refusal) return await show(ctx, event, { values, refusal });
    return ctx.redirect(`/events/${event.slug}/waitlist?sent`, 303);
  },
});

/** Seats that come back go to the list first, so it must be no way around the waiting room. */
async function toQueue(ctx: Ctx, event: Event): Promise<Response | null> {
  const waits = await orRefusal(() => passIdOf(ctx, event)) instanceof Refusal;
  return waits ? ctx.redirect(`/events/${event.slug}/queue`, 303) : null;
}

function show(ctx: Ctx, event: Event, { values, refusal }: FormState): Promise<Response> {
  const { t } = ctx.state;
  const closed = whyNoWaitlist(event);
  const errors = refusal?.details.fields ?? {};
  const form = (
    <form method="post" class="card stack">
      <p>
        {t(
          "When enough seats come back for your whole party, we hold them for you and send you a " +
            "mail. Parties are served in order, and seated together where we can.",
        )}
      </p>
      <Field
        name="email"
        label={t("Email")}
        type="email"
        autocomplete="email"
        required
        value={values.email}
        error={errors.email}
      />
      <AddressSlip typed={values.email} asking={!refusal} />
      <Field
        name="count"
        label={t("How many seats")}
        type="number"
        class="short"
        min={1}
        max={event.maxPerOrder}
        required
        hint={t("For a wheelchair place, please contact the box office.")}
        value={values.count ?? Math.min(2, event.maxPerOrder)}
        error={errors.count}
      />
      <button type="submit" class="button primary wide">{t("Join the waiting list")}</button>
    </form>
  );
  const sent = ctx.url.searchParams.has("sent") && (
    <Notice tone="success" title={t("Check your mail")}>
      {t("We have sent you a link. Your place in line counts from when you confirm it.")}
    </Notice>
  );
  ctx.state.title = t("Waiting list for {title}", { title: ctx.state.t.own(event.title) });
  return ctx.render(
    <WaitlistFrame event={event} refusal={refusal}>
      {closed ? <Notice tone="warning">{t(closed.text)}</Notice> : sent || form}
    </WaitlistFrame>,
    refusal && answerTo(refusal),
  );
}
