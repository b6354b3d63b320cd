import { EmailField } from "@/components/staff/EmailField.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { RightsFields } from "@/components/staff/RightsFields.tsx";
import { ShownLink } from "@/components/staff/ShownOnce.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { invite } from "@/lib/staff/invitations.ts";
import { define } from "@/web/http/define.ts";
import { grantHandlers } from "@/web/admin/rights_form.ts";

const TITLE = msg("Invite someone");

export const handler = define.handlers(
  grantHandlers(TITLE, (ctx, owner, input) => invite(ctx.state.services, owner, input, ctx.state.t.language)),
);

export default define.page<typeof handler>(({ data, state: { services: { config }, t } }) => (
  <>
    <PageHead title={t(TITLE)} back={{ href: "/admin/staff", label: t("Staff") }} />
    {"url" in data
      ? (
        <div class="form">
          <ShownLink link={data} mailed={Boolean(config.SMTP_URL)} />
          <div class="actions">
            <a class="button primary" href="/admin/staff">{t("Done")}</a>
            <a class="button" href="/admin/staff/new">{t("Invite another")}</a>
          </div>
        </div>
      )
      : (
        <form method="post" class="form">
          <FormNotice refusal={data.refusal} />
          <EmailField value={data.values.email} refusal={data.refusal} autocomplete="off" />
          <RightsFields choice={data.choice} refusal={data.refusal} />
          <div class="actions">
            <button type="submit" class="button primary">{t("Invite")}</button>
          </div>
        </form>
      )}
  </>
));
