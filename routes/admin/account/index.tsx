import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { OwnNameField } from "@/components/staff/OwnNameField.tsx";
import { CurrentPasswordField, NewPasswordFields } from "@/components/staff/PasswordFields.tsx";
import { SessionList } from "@/components/staff/SessionList.tsx";
import { describeRights } from "@/components/staff/StaffHead.tsx";
import { TwoStepStatus } from "@/components/staff/TwoStep.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { changePassword, rename } from "@/lib/staff/account.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { getMember, type Member } from "@/lib/staff/members.ts";
import { listSessions, revokeOtherSessions, revokeSession, type Session } from "@/lib/staff/sessions.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";

const DONE = new Map([
  ["name", msg("Your name is saved.")],
  ["password", msg("Your password is changed, and your other sessions have ended.")],
  ["revoke", msg("That session has ended.")],
  ["revoke-others", msg("Your other sessions have ended.")],
]);

interface Data extends FormState {
  member: Member;
  sessions: Session[];
  sessionId: number;
  timeZone: string;
}

async function load(ctx: Ctx, { id, sessionId }: SignedIn, form: FormState): Promise<Data> {
  const { services } = ctx.state;
  ctx.state.title = ctx.state.t("Account");
  const [member, sessions, timeZone] = await Promise.all([
    getMember(services.db.sql, id),
    listSessions(services.db, id),
    sellerTimeZone(services.db),
  ]);
  return { ...form, member, sessions, sessionId, timeZone };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, requirePerson(ctx, "door"), EMPTY_FORM));
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "door");
    const { db } = ctx.state.services;
    const form = await readForm(ctx.req);
    const { values } = form;
    return await orPageAgain(async () => {
      await byIntent(form, {
        "name": () => rename(db, me, values),
        "password": () => changePassword(db, me, values),
        "revoke": () =>
          revokeSession(db, me, serialId(values.session ?? "", msg("There is no such session."))),
        "revoke-others": () => revokeOtherSessions(db, me),
      })();
      return ctx.redirect(`/admin/account?done=${values.intent}`, 303);
    }, (refusal) => load(ctx, me, { values, refusal }));
  },
});

export default define.page<typeof handler>(({ data, state: { t }, url }) => {
  const { member, values, refusal } = data;
  const done = !refusal && DONE.get(url.searchParams.get("done") ?? "");
  return (
    <>
      <PageHead title={t("Account")} lead={`${member.email} · ${t(describeRights(member))}`} />
      <FormNotice refusal={refusal} />
      {done && <Notice tone="success">{t(done)}</Notice>}
      <div class="halves">
        <div class="stack">
          <form method="post" class="card inline-form">
            <OwnNameField value={values.name ?? member.name} refusal={refusal} />
            <button type="submit" name="intent" value="name" class="button">{t("Save name")}</button>
          </form>
          <form method="post" class="card stack">
            <h2>{t("Password")}</h2>
            <CurrentPasswordField refusal={refusal} />
            <NewPasswordFields label={t("New password")} refusal={refusal} />
            <div class="actions">
              <button type="submit" name="intent" value="password" class="button">
                {t("Change password")}
              </button>
            </div>
          </form>
        </div>
        <div class="stack">
          <section class="card stack">
            <h2>{t("Two-step sign-in")}</h2>
            <TwoStepStatus member={member} />
            <div class="actions">
              <a class="button" href="/admin/account/two-step">
                {member.twoStep ? t("Manage two-step sign-in") : t("Set up two-step sign-in")}
              </a>
            </div>
          </section>
          <SessionList sessions={data.sessions} currentId={data.sessionId} timeZone={data.timeZone} />
        </div>
      </div>
    </>
  );
});
