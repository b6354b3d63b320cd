import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { OwnNameField } from "@/components/staff/OwnNameField.tsx";
import { NewPasswordFields } from "@/components/staff/PasswordFields.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { getLinkHolder, type LinkHolder, useLink } from "@/lib/staff/links.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";
import { deviceOf, enter } from "@/web/auth/session_cookie.ts";

async function load(ctx: Ctx, form: FormState): Promise<FormState & { holder: LinkHolder }> {
  const holder = await getLinkHolder(ctx.state.services.db.sql, ctx.params.key);
  ctx.state.title = ctx.state.t(holder.isNew ? msg("Join the staff") : msg("Choose a new password"));
  return { ...form, holder };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, EMPTY_FORM));
  },
  async POST(ctx) {
    const { values } = await readForm(ctx.req);
    return await orPageAgain(
      async () => enter(ctx, await useLink(ctx.state.services, ctx.params.key, values, deviceOf(ctx))),
      (refusal) => load(ctx, { values, refusal }),
    );
  },
});

export default define.page<typeof handler>(({ data: { holder, values, refusal }, state: { t, title } }) => (
  <div class="narrow stack">
    <h1>{title}</h1>
    <FormNotice refusal={refusal} />
    <form method="post" class="card stack">
      <Field name="email" label={t("Email")} autocomplete="username" value={holder.email} readOnly />
      {holder.isNew && <OwnNameField value={values.name} refusal={refusal} />}
      <NewPasswordFields refusal={refusal} />
      <div class="actions">
        <button type="submit" class="button primary">{t("Save and sign in")}</button>
      </div>
    </form>
  </div>
));
