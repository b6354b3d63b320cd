import { page } from "fresh";
import { EmailField } from "@/components/staff/EmailField.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { requestReset } from "@/lib/staff/invitations.ts";
import { LINK_LIFE } from "@/lib/staff/links.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { EMPTY_FORM, orPageAgain } from "@/web/http/form_page.ts";

const TITLE = "Reset your password";

export const handler = define.handlers({
  GET(ctx) {
    ctx.state.title = TITLE;
    return page(EMPTY_FORM);
  },
  async POST(ctx) {
    ctx.state.title = TITLE;
    const { values } = await readForm(ctx.req);
    return await orPageAgain(async () => {
      await requestReset(ctx.state.services, values, ctx.state.client, ctx.state.t.language);
      return ctx.redirect("/login/forgot?sent", 303);
    }, (refusal) => ({ values, refusal }));
  },
});

export default define.page<typeof handler>(({ data, state, url }) => (
  <div class="narrow stack">
    <h1>{TITLE}</h1>
    <FormNotice refusal={data.refusal} />
    {!state.services.config.SMTP_URL
      ? (
        <Notice title="This site does not send mail">
          <p>
            An owner can make you a link on the Staff page. On the server,{" "}
            <code>usher staff reset EMAIL</code> prints one.
          </p>
        </Notice>
      )
      : url.searchParams.has("sent")
      ? (
        <Notice tone="success" title="Check your mail">
          <p>
            If that address has a staff account, a link is on its way. It works once, within{" "}
            {LINK_LIFE.forgotten}.
          </p>
        </Notice>
      )
      : (
        <form method="post" class="card stack">
          <EmailField value={data.values.email} refusal={data.refusal} />
          <div class="actions">
            <button type="submit" class="button primary">Send me a link</button>
          </div>
        </form>
      )}
    <p>
      <a href="/login">Back to sign-in</a>
    </p>
  </div>
));
