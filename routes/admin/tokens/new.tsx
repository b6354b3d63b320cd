import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { RightsFields } from "@/components/staff/RightsFields.tsx";
import { ShownToken } from "@/components/staff/ShownOnce.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { parseRights } from "@/lib/staff/rights.ts";
import { createToken, tokenNameSchema } from "@/lib/staff/tokens.ts";
import { define } from "@/web/http/define.ts";
import { grantHandlers } from "@/web/admin/rights_form.ts";

const TITLE = msg("New API token");

export const handler = define.handlers(grantHandlers(TITLE, async (ctx, owner, input) => {
  const token = { ...parseInput(tokenNameSchema, input), ...parseRights(input) };
  return { name: token.name, secret: await createToken(ctx.state.services.db, owner, token) };
}));

export default define.page<typeof handler>(({ data, state: { t } }) => (
  <>
    <PageHead title={t(TITLE)} back={{ href: "/admin/tokens", label: t("API tokens") }} />
    {"secret" in data
      ? (
        <div class="form">
          <ShownToken {...data} />
          <div class="actions">
            <a class="button primary" href="/admin/tokens">{t("Done")}</a>
          </div>
        </div>
      )
      : (
        <form method="post" class="form">
          <FormNotice refusal={data.refusal} />
          <Field
            name="name"
            label={t("Name")}
            hint={t("What will use it. The audit log shows this name.")}
            required
            value={data.values.name}
            error={data.refusal?.details.fields?.name}
          />
          <RightsFields choice={data.choice} refusal={data.refusal} />
          <div class="actions">
            <button type="submit" class="button primary">{t("Make token")}</button>
          </div>
        </form>
      )}
  </>
));
