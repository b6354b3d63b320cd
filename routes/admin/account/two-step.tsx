import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { ShownRecoveryCodes } from "@/components/staff/ShownOnce.tsx";
import { TwoStepChoices, TwoStepSetup } from "@/components/staff/TwoStep.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { getMember, type Member } from "@/lib/staff/members.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import {
  type AppKey,
  endTwoStepSetup,
  findAppKey,
  renewRecoveryCodes,
  startTwoStepSetup,
  turnOffTwoStep,
  turnOnTwoStep,
} from "@/lib/staff/two_step.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, orPageAgain } from "@/web/http/form_page.ts";

const TITLE = msg("Two-step sign-in");

interface Data {
  member: Member;
  appKey: AppKey | null;
  refusal?: Refusal;
  codes?: string[];
}

async function load(ctx: Ctx, me: SignedIn, outcome: Partial<Data> = {}): Promise<Data> {
  const { services, brand } = ctx.state;
  ctx.state.title = ctx.state.t(TITLE);
  return {
    member: await getMember(services.db.sql, me.id),
    appKey: await findAppKey(services, me, brand.name),
    ...outcome,
  };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, requirePerson(ctx, "door")));
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "door");
    const { services } = ctx.state;
    const { db } = services;
    const form = await readForm(ctx.req);
    return await orPageAgain(async () => {
      const codes = await byIntent<() => Promise<string[] | void>>(form, {
        "offer": () => startTwoStepSetup(services, me, form.values),
        "withdraw": () => endTwoStepSetup(db.sql, me),
        "on": () => turnOnTwoStep(services, me, form.values.code ?? ""),
        "renew": () => renewRecoveryCodes(db, me, form.values),
        "off": () => turnOffTwoStep(db, me, form.values),
      })();
      return codes ? page(await load(ctx, me, { codes })) : ctx.redirect("/admin/account/two-step", 303);
    }, (refusal) => load(ctx, me, { refusal }));
  },
});

export default define.page<typeof handler>(({ data: { member, appKey, refusal, codes }, state: { t } }) => (
  <>
    <PageHead title={t(TITLE)} back={{ href: "/admin/account", label: t("Account") }} />
    <form method="post" class="form">
      <FormNotice refusal={refusal} />
      {codes
        ? (
          <>
            <ShownRecoveryCodes codes={codes} />
            <div class="actions">
              <a class="button primary" href="/admin/account">{t("I have saved them")}</a>
            </div>
          </>
        )
        : appKey
        ? <TwoStepSetup appKey={appKey} refusal={refusal} />
        : <TwoStepChoices member={member} refusal={refusal} />}
    </form>
  </>
));
