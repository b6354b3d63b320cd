import { page } from "fresh";
import type { Outcome } from "@/components/connections/Connection.tsx";
import { LocaleConnection } from "@/components/connections/LocaleConnection.tsx";
import { MailConnection } from "@/components/connections/MailConnection.tsx";
import { StripeConnection } from "@/components/connections/StripeConnection.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { setLocale, tryLocale } from "@/lib/connections/locale.ts";
import { lostSecrets } from "@/lib/connections/lost_secrets.ts";
import { connectMail, disconnectMail, tryMail } from "@/lib/connections/mail.ts";
import { connectStripe, disconnectStripe, tryCards } from "@/lib/connections/stripe.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, orPageAgain } from "@/web/http/form_page.ts";

interface Data {
  staff: Staff;
  lost: Message[];
  /** By section. */
  outcomes: Record<string, Outcome | undefined>;
}

async function load(ctx: Ctx, staff: Staff, outcomes: Data["outcomes"]): Promise<Data> {
  ctx.state.title = ctx.state.t("Connections");
  return { staff, outcomes, lost: await lostSecrets(ctx.state.services) };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, requirePerson(ctx, "owner"), {}));
  },

  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const { values } = form;
    const act = byIntent<() => Outcome | Promise<Outcome>>(form, {
      "mail try": async () => ({ findings: await tryMail(services, me) }),
      "mail save": () => connectMail(services, me, values),
      "mail remove": () => disconnectMail(services, me, values),
      "stripe try": async () => ({ findings: await tryCards(services.config) }),
      "stripe save": () => connectStripe(services, me, values),
      "stripe remove": () => disconnectStripe(services, me, values),
      "locale try": () => ({ findings: [tryLocale(values)] }),
      "locale save": () => setLocale(services, me, values),
    });
    const [section] = values.intent.split(" ");
    return await orPageAgain(async () => {
      const outcome = await act();
      const data = await load(ctx, me, { [section]: outcome.saved ? outcome : { ...outcome, values } });
      return page(data, { status: outcome.saved === false ? 422 : 200 });
    }, (refusal) => load(ctx, me, { [section]: { values, refusal } }));
  },
});

export default define.page<typeof handler>(({ data: { staff, lost, outcomes }, state: { t, services } }) => (
  <>
    <SystemHead
      current="connections"
      lead={t("Changes need no restart. Secrets are stored encrypted, and never shown again.")}
      staff={staff}
    />
    <div class="form">
      {lost.length > 0 && (
        <Notice tone="danger" title={t("Some secrets cannot be read")}>
          <div class="stack-small">{lost.map((step, index) => <p key={index}>{t(step)}</p>)}</div>
        </Notice>
      )}
      {!services.vault.canSeal && (
        <Notice tone="warning" title={t("Secrets cannot be saved here yet")}>
          {t(
            "With a database of your own, Usher needs a key to encrypt them. Set SECRET_KEY to 32 or more random characters, the same for every process, and restart. Keep a copy apart from the backups.",
          )}
        </Notice>
      )}
      <MailConnection platform={services} outcome={outcomes.mail ?? {}} />
      <StripeConnection platform={services} outcome={outcomes.stripe ?? {}} />
      <LocaleConnection platform={services} outcome={outcomes.locale ?? {}} />
    </div>
  </>
));
