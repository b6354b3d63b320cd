import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { MemberActions } from "@/components/staff/MemberActions.tsx";
import { MemberStatus } from "@/components/staff/MemberStatus.tsx";
import { type RightsChoice, RightsFields } from "@/components/staff/RightsFields.tsx";
import { ShownLink } from "@/components/staff/ShownOnce.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { type PasswordLink, renewLink } from "@/lib/staff/invitations.ts";
import {
  changeRights,
  getMember,
  type Member,
  removeMember,
  resetTwoStep,
  setActive,
  signOutMember,
} from "@/lib/staff/members.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, orPageAgain } from "@/web/http/form_page.ts";
import { rightsInput, storedChoice, typedChoice } from "@/web/admin/rights_form.ts";

const DONE = new Map([
  ["rights", msg("Saved. It applies from their next click.")],
  ["sign-out", msg("They have been signed out everywhere.")],
  ["reset-two-step", msg("Two-step sign-in is off. They can set it up again on their Account page.")],
  ["activate", msg("They can sign in again.")],
  ["deactivate", msg("They have been signed out, and cannot sign in.")],
]);

interface Data {
  member: Member;
  isMe: boolean;
  choice: RightsChoice;
  refusal?: Refusal;
  link?: PasswordLink;
}

async function load(ctx: Ctx, me: SignedIn): Promise<Data> {
  const member = await getMember(
    ctx.state.services.db.sql,
    serialId(ctx.params.id, msg("There is no such staff member.")),
  );
  ctx.state.title = member.name || member.email;
  return { member, isMe: member.id === me.id, choice: await storedChoice(ctx, member) };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, requirePerson(ctx, "owner")));
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    const { services } = ctx.state;
    const { db } = services;
    const data = await load(ctx, me);
    const { id } = data.member;
    const form = await readForm(ctx.req);
    const { intent } = form.values;
    return await orPageAgain(async () => {
      if (intent === "link") {
        return page<Data>({
          ...data,
          link: await renewLink(services, me, id, { language: ctx.state.t.language }),
        });
      }
      await byIntent(form, {
        "rights": () => changeRights(db, me, id, rightsInput(form)),
        "sign-out": () => signOutMember(db, me, id),
        "reset-two-step": () => resetTwoStep(db, me, id),
        "activate": () => setActive(db, me, id, true),
        "deactivate": () => setActive(db, me, id, false),
        "remove": () => removeMember(db, me, id),
      })();
      // Owners who have changed their own account may no longer see this page.
      if (data.isMe) return ctx.redirect("/admin", 303);
      return ctx.redirect(intent === "remove" ? "/admin/staff" : `/admin/staff/${id}?done=${intent}`, 303);
    }, async (refusal): Promise<Data> => (
      { ...data, refusal, choice: intent === "rights" ? await typedChoice(ctx, form) : data.choice }
    ));
  },
});

export default define.page<typeof handler>(({ data, state, url }) => {
  const { member, refusal, link } = data;
  const { services, t } = state;
  const done = !refusal && !link && DONE.get(url.searchParams.get("done") ?? "");
  return (
    <>
      <PageHead
        title={member.name || member.email}
        back={{ href: "/admin/staff", label: t("Staff") }}
        lead={
          <>
            {member.name && member.email} <MemberStatus member={member} />
          </>
        }
      >
        <a class="button" href={`/admin/audit-log?${new URLSearchParams({ q: member.email })}`}>
          {t("See in the audit log")}
        </a>
      </PageHead>
      <FormNotice refusal={refusal} />
      {done && <Notice tone="success">{t(done)}</Notice>}
      {link && <ShownLink link={link} mailed={Boolean(services.config.SMTP_URL)} />}
      <div class="two-column">
        <form method="post" class="form">
          <input type="hidden" name="version" value={member.version} />
          <RightsFields choice={data.choice} refusal={refusal} />
          <div class="actions">
            <button type="submit" name="intent" value="rights" class="button primary">{t("Save")}</button>
          </div>
        </form>
        <MemberActions member={member} isMe={data.isMe} />
      </div>
    </>
  );
});
