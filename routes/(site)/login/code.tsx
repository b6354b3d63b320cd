import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { findHalfSignedIn, type HalfSignedIn, passSecondStep } from "@/lib/staff/second_step.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, orPageAgain } from "@/web/http/form_page.ts";
import { deviceOf, enter, nextPage, sessionSecret, signInAddress } from "@/web/auth/session_cookie.ts";

function findPerson(ctx: Ctx): Promise<HalfSignedIn | null> {
  ctx.state.title = ctx.state.t("Enter your code");
  return findHalfSignedIn(ctx.state.services.db, sessionSecret(ctx) ?? "");
}

function startAgain(ctx: Ctx): Response {
  return ctx.redirect(signInAddress("/login", nextPage(ctx)), 303);
}

export const handler = define.handlers({
  async GET(ctx) {
    return await findPerson(ctx) ? page(EMPTY_FORM) : startAgain(ctx);
  },
  async POST(ctx) {
    const person = await findPerson(ctx);
    if (!person) return startAgain(ctx);
    const { code = "" } = (await readForm(ctx.req)).values;
    return await orPageAgain(
      async () => enter(ctx, await passSecondStep(ctx.state.services, person, code, deviceOf(ctx))),
      (refusal) => ({ ...EMPTY_FORM, refusal }),
    );
  },
});

export default define.page<typeof handler>(({ data: { refusal }, state: { t } }) => (
  <div class="narrow stack">
    <h1>{t("Enter your code")}</h1>
    <FormNotice refusal={refusal} />
    <form method="post" class="card stack">
      <Field
        name="code"
        label={t("Code")}
        autocomplete="one-time-code"
        autofocus
        required
        hint={t("The six digits in your authenticator app, or one of your recovery codes.")}
        error={refusal?.details.fields?.code}
      />
      <div class="actions">
        <button type="submit" class="button primary">{t("Sign in")}</button>
      </div>
    </form>
    <p class="muted">{t("If you have lost both, an owner can turn off two-step sign-in for you.")}</p>
  </div>
));
