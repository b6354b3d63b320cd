import { Choices } from "@/components/changes/Choices.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { WalletStatus } from "@/components/settings/WalletStatus.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import {
  changeTicketSettings,
  MOST_REMINDER_HOURS,
  readTicketSettings,
  ticketSettingsSchema,
} from "@/lib/tickets/ticket_settings.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import type { FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

const PATH = "/admin/ticket-settings";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    const { qrCode, reminders, reminderHours } = await readTicketSettings(ctx.state.services.db.sql);
    return await show(ctx, {
      values: { qrCode, reminders: reminders ? "on" : "", reminderHours: String(reminderHours) },
    });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { values } = await readForm(ctx.req);
    const typed = {
      qrCode: values.qrCode,
      reminders: !!values.reminders,
      reminderHours: Number(values.reminderHours),
    };
    const result = await orRefusal(() =>
      changeTicketSettings(ctx.state.services, staff, parseInput(ticketSettingsSchema, typed))
    );
    if (result instanceof Refusal) return await show(ctx, { values, refusal: result });
    return ctx.redirect(`${PATH}?done=saved`, 303);
  },
});

async function show(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { services, t } = ctx.state;
  const errors = refusal?.details.fields ?? {};
  ctx.state.title = t("Tickets and reminders");
  const codes = [{
    value: "signed",
    label: t("The signed code"),
    hint: t("Any program can check it with your public key. Its QR code is dense."),
  }, {
    value: "short",
    label: t("The short code"),
    hint: t(
      "Easier to scan from a cracked screen or a poor print. An offline door knows only the tickets on its last list.",
    ),
  }];
  return await ctx.render(
    <>
      <PageHead title={ctx.state.title} back={{ href: "/admin/settings", label: t("Settings") }} />
      <Done url={ctx.url} messages={{ saved: msg("The settings are saved.") }} />
      <form method="post" action={PATH} class="form">
        <fieldset class="card stack">
          <legend>{t("Reminders")}</legend>
          <Checkbox
            name="reminders"
            label={t("Mail ticket holders before each performance")}
            checked={!!values.reminders}
          />
          <Field
            name="reminderHours"
            label={t("Hours before the performance")}
            type="number"
            min={1}
            max={MOST_REMINDER_HOURS}
            required
            value={values.reminderHours}
            error={errors.reminderHours}
          />
        </fieldset>
        <div class="card stack">
          <Choices
            legend={t("What the QR code holds")}
            type="radio"
            name="qrCode"
            options={codes}
            chosen={[values.qrCode]}
            error={errors.qrCode}
          />
          <p class="hint">{t("The door takes both, so tickets that have gone out keep working.")}</p>
        </div>
        <WalletStatus wallets={services.wallets} />
        <button type="submit" class="button primary">{t("Save settings")}</button>
      </form>
    </>,
    refusal && answerTo(refusal),
  );
}
