import { page } from "fresh";
import { Rich } from "@/components/i18n/Rich.tsx";
import { EmailField } from "@/components/staff/EmailField.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { requestReset } from "@/lib/staff/invitations.ts";
import { LINK_HOURS, linkLife } from "@/lib/staff/links.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { EMPTY_FORM, orPageAgain } from "@/web/http/form_page.ts";

const TITLE = msg("Reset your password");

export const handler = define.handlers({
  GET(ctx) {
    ctx.state.title = ctx.state.t(TITLE);
    return page(EMPTY_FORM);
  },
  async POST(ctx) {
    ctx.state.title = ctx.state.t(TITLE);
    const { values } = await readForm(ctx.req);
    return await orPageAgain(async () => {
      await requestReset(ctx.state.services, values, ctx.state.client, ctx.state.t.language);
      return ctx.redirect("/login/forgot?sent", 303);
    }, (refusal) => ({ values, refusal }));
  },
});

export default define.page<typeof handler>(({ data, state: { services, t }, url }) => (
  <div class="narrow stack">
    <h1>{t(TITLE)}</h1>
    <FormNotice refusal={data.refusal} />
    {!services.config.SMTP_URL
      ? (
        <Notice title={t("This site does not send mail")}>
          <p>
            <Rich
              text={msg(
                "An owner can make you a link on the Staff page. On the server, <code>{command}</code> prints one.",
                { command: "usher staff reset EMAIL" },
              )}
              tags={{ code: (text) => <code>{text}</code> }}
            />
          </p>
        </Notice>
      )
      : url.searchParams.has("sent")
      ? (
        <Notice tone="success" title={t("Check your mail")}>
          <p>
            {t("If that address has a staff account, a link is on its way. It works once, within {life}.", {
              life: linkLife(LINK_HOURS.forgotten),
            })}
          </p>
        </Notice>
      )
      : (
        <form method="post" class="card stack">
          <EmailField value={data.values.email} refusal={data.refusal} />
          <div class="actions">
            <button type="submit" class="button primary">{t("Send me a link")}</button>
          </div>
        </form>
      )}
    <p>
      <a href="/login">{t("Back to sign-in")}</a>
    </p>
  </div>
));
