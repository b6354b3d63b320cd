import { AskPage } from "@/components/sale_alerts/AlertPages.tsx";
import { type Event, salesState } from "@/lib/events/event.ts";
import { listPerformances } from "@/lib/events/find_event.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal } from "@/lib/platform/refusal.ts";
import { askForAlert, saleAlertSchema } from "@/lib/sale_alerts/ask.ts";
import { needsAnotherLook, withChosenAddress } from "@/web/buying/address_slip.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const values: FormState["values"] = ctx.url.searchParams.has("anyDate") ? { anyDate: "on" } : {};
    return await show(ctx, await visibleEvent(ctx), { values });
  },

  async POST(ctx) {
    const { services, client, t } = ctx.state;
    const event = await visibleEvent(ctx);
    const values = withChosenAddress((await readForm(ctx.req)).values);
    if (needsAnotherLook(values)) return await show(ctx, event, { values });
    const refusal = await orRefusal(async () => {
      const input = parseInput(saleAlertSchema, { email: values.email, anyDate: "anyDate" in values });
      await askForAlert(services, event, input, { client, language: t.language });
    });
    if (refusal) return await show(ctx, event, { values, refusal });
    return ctx.redirect(`/events/${event.slug}/alert?sent`, 303);
  },
});

async function show(ctx: Ctx, event: Event, form: FormState): Promise<Response> {
  const { services, t } = ctx.state;
  const run = await listPerformances(services, event);
  const body = (
    <AskPage
      {...form}
      event={event}
      offersAnyDate={run.length > 1 && !run.some((date) => salesState(date) === "open")}
      sent={ctx.url.searchParams.has("sent")}
    />
  );
  return await renderPrivate(ctx, t("Tell me when sales open"), body, form.refusal);
}
