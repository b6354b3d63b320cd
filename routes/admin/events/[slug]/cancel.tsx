import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { getShow } from "@/lib/events/find_show.ts";
import { msg } from "@/lib/i18n/message.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { CancellationProgress } from "@/components/admin/CancellationProgress.tsx";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { ImportedRefunds } from "@/components/imports/ImportedRefunds.tsx";
import { UnreachedList } from "@/components/mailings/UnreachedList.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import { cancelEvent, cancellationProgress, cancellationSchema } from "@/lib/refunds/cancel_event.ts";
import { listImportedRefunds, markRefundedElsewhere } from "@/lib/refunds/refunded_elsewhere.ts";
import { findCancellation } from "@/lib/mailings/read_mailings.ts";
import { listUnreached } from "@/lib/mailings/unreached.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  GET: (ctx) => show(ctx, EMPTY_FORM),

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const { values } = await readForm(ctx.req);
    const result = await orRefusal<unknown>(() => {
      if (values.intent === "refunded_elsewhere") {
        return markRefundedElsewhere(ctx.state.services, staff, event.id);
      }
      const { message } = parseInput(cancellationSchema, values);
      if (!values.sure) throw invalidField("sure", msg("Tick the box to confirm."));
      return cancelEvent(ctx.state.services, staff, event.id, message);
    });
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result });
    return ctx.redirect(ctx.url.pathname, 303);
  },
});

async function show(ctx: Ctx, form: FormState): Promise<Response> {
  const { event, staff } = await staffEvent(ctx, "manager");
  const { db } = ctx.state.services;
  const progress = await cancellationProgress(db.sql, event.id);
  const { dateCount } = await getShow(ctx.state.services, event.showId);
  const cancelled = event.status === "cancelled";
  const working = cancelled && progress.ordersLeft > 0;
  const mailing = cancelled ? await findCancellation(db.sql, event.id) : undefined;
  const unreached = mailing && await listUnreached(db.sql, mailing.id, [event.id]);
  const imported = cancelled && !working ? await listImportedRefunds(db.sql, event.id) : [];
  ctx.state.title = ctx.state.t("Cancel · {title}", { title: event.title });
  return await ctx.render(
    <>
      <EventTabs event={event} staff={staff} current="cancel" />
      {cancelled
        ? <CancellationProgress event={event} progress={progress} />
        : <CancelForm {...form} orders={progress.ordersLeft} inRun={dateCount > 1} />}
      {imported.length > 0 && <ImportedRefunds refunds={imported} currency={event.currency} />}
      {unreached && <UnreachedList people={unreached} events={[event]} />}
    </>,
    working ? { headers: { refresh: "3" } } : form.refusal && answerTo(form.refusal),
  );
}

function CancelForm(
  { values, refusal, orders, inRun }: FormState & { orders: number; inRun: boolean },
): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields;
  return (
    <form method="post" class="form card">
      <h2>{t("Cancel this event")}</h2>
      <p>
        <Rich
          text={msg(
            "Sales stop at once and every ticket becomes void. Each buyer is refunded in full, booking " +
              "fees included, and gets a mail. This event has " +
              "<b>{orders, plural, one {# open order} other {# open orders}}</b>.",
            { orders },
          )}
          tags={{ b: (text) => <strong>{text}</strong> }}
        />
      </p>
      {inRun && (
        <p>
          <strong>{t("Only this date is cancelled. The show's other dates go on.")}</strong>
        </p>
      )}
      <p class="muted">
        {t("To move the event to another day, or to stop sales for a while, change its details instead.")}
      </p>
      <TextArea
        name="message"
        label={t("Message to buyers (optional)")}
        hint={t("Added to the mail. Say why, and whether there will be a new date.")}
        rows={4}
        value={values.message}
        error={errors?.message}
      />
      <Checkbox name="sure" label={t("I understand that this cannot be undone")} error={errors?.sure} />
      <div class="actions">
        <button type="submit" class="button danger primary">
          {t("Cancel the event and refund everyone")}
        </button>
      </div>
    </form>
  );
}
