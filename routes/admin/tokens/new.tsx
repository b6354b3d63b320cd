import { page } from "fresh";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { type RightsChoice, RightsFields } from "@/components/staff/RightsFields.tsx";
import { ShownToken } from "@/components/staff/ShownOnce.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { parseRights } from "@/lib/staff/rights.ts";
import { createToken, tokenNameSchema } from "@/lib/staff/tokens.ts";
import { requirePerson } from "@/web/auth.ts";
import { readForm } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/form_page.ts";
import { rightsInput, storedChoice, typedChoice } from "@/web/rights_form.ts";

const TITLE = "New API token";

type Data = FormState & { choice: RightsChoice } | { name: string; secret: string };

export const handler = define.handlers({
  async GET(ctx) {
    requirePerson(ctx, "owner");
    ctx.state.title = TITLE;
    return page<Data>({ ...EMPTY_FORM, choice: await storedChoice(ctx) });
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    ctx.state.title = TITLE;
    const form = await readForm(ctx.req);
    return await orPageAgain(
      async () => {
        const token = { ...parseInput(tokenNameSchema, form.values), ...parseRights(rightsInput(form)) };
        return page<Data>({ name: token.name, secret: await createToken(ctx.state.services.db, me, token) });
      },
      async (refusal): Promise<Data> => ({
        values: form.values,
        refusal,
        choice: await typedChoice(ctx, form),
      }),
    );
  },
});

export default define.page<typeof handler>(({ data, state }) => (
  <>
    <PageHead title={TITLE} back={{ href: "/admin/tokens", label: "API tokens" }} />
    {"secret" in data
      ? (
        <div class="form">
          <ShownToken {...data} />
          <div class="actions">
            <a class="button primary" href="/admin/tokens">Done</a>
          </div>
        </div>
      )
      : (
        <form method="post" class="form">
          <FormNotice refusal={data.refusal} />
          <Field
            name="name"
            label="Name"
            hint="What will use it. The audit log shows this name."
            required
            value={data.values.name}
            error={data.refusal?.details.fields?.name}
          />
          <RightsFields choice={data.choice} locale={state.services.config.LOCALE} refusal={data.refusal} />
          <div class="actions">
            <button type="submit" class="button primary">Make token</button>
          </div>
        </form>
      )}
  </>
));
