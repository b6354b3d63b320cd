import { page } from "fresh";
import { Rich } from "@/components/i18n/Rich.tsx";
import { EmailField } from "@/components/staff/EmailField.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { hasOwner } from "@/lib/staff/owners.ts";
import { signIn } from "@/lib/staff/sign_in.ts";
import { findSignedIn } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";
import { deviceOf, enter, nextPage } from "@/web/auth/session_cookie.ts";

async function load(ctx: Ctx, form: FormState): Promise<{ form: FormState; isSetUp: boolean }> {
  ctx.state.title = ctx.state.t("Staff sign-in");
  return { form, isSetUp: await hasOwner(ctx.state.services.db.sql) };
}

export const handler = define.handlers({
  async GET(ctx) {
    return await findSignedIn(ctx) ? ctx.redirect(nextPage(ctx), 303) : page(await load(ctx, EMPTY_FORM));
  },
  async POST(ctx) {
    const { values } = await readForm(ctx.req);
    return await orPageAgain(
      async () => enter(ctx, await signIn(ctx.state.services.db, values, deviceOf(ctx))),
      (refusal) => load(ctx, { values, refusal }),
    );
  },
});

export default define.page<typeof handler>(({ data: { form, isSetUp }, state: { t } }) => (
  <div class="narrow stack">
    <h1>{t("Staff sign-in")}</h1>
    {!isSetUp && (
      <Notice title={t("There is no owner yet")}>
        <p>{t("Open the one-time link that Usher printed in the terminal when it started.")}</p>
      </Notice>
    )}
    <FormNotice refusal={form.refusal} />
    <form method="post" class="card stack">
      <EmailField value={form.values.email} refusal={form.refusal} />
      <Field
        name="password"
        label={t("Password")}
        type="password"
        autocomplete="current-password"
        required
        error={form.refusal?.details.fields?.password}
      />
      <div class="spread">
        <button type="submit" class="button primary">{t("Sign in")}</button>
        <a href="/login/forgot">{t("Forgot your password?")}</a>
      </div>
    </form>
    <p class="muted">
      <Rich
        text={msg("Buyers need no account: see <link>My tickets</link>.")}
        tags={{ link: (text) => <a href="/my-tickets">{text}</a> }}
      />
    </p>
  </div>
));
