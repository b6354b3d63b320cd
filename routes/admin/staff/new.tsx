import { page } from "fresh";
import { EmailField } from "@/components/staff/EmailField.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { type RightsChoice, RightsFields } from "@/components/staff/RightsFields.tsx";
import { ShownLink } from "@/components/staff/ShownOnce.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type HandedLink, invite } from "@/lib/staff/invitations.ts";
import { requirePerson } from "@/web/auth.ts";
import { readForm } from "@/web/body.ts";
import { define } from "@/web/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/form_page.ts";
import { rightsInput, storedChoice, typedChoice } from "@/web/rights_form.ts";

const TITLE = "Invite someone";

type Data = FormState & { choice: RightsChoice } | HandedLink;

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
      async () => page<Data>(await invite(ctx.state.services, me, rightsInput(form))),
      async (refusal): Promise<Data> => ({
        values: form.values,
        refusal,
        choice: await typedChoice(ctx, form),
      }),
    );
  },
});

export default define.page<typeof handler>(({ data, state: { services: { config } } }) => (
  <>
    <PageHead title={TITLE} back={{ href: "/admin/staff", label: "Staff" }} />
    {"url" in data
      ? (
        <div class="form">
          <ShownLink link={data} mailed={Boolean(config.SMTP_URL)} />
          <div class="actions">
            <a class="button primary" href="/admin/staff">Done</a>
            <a class="button" href="/admin/staff/new">Invite another</a>
          </div>
        </div>
      )
      : (
        <form method="post" class="form">
          <FormNotice refusal={data.refusal} />
          <EmailField form={data} autocomplete="off" />
          <RightsFields choice={data.choice} locale={config.LOCALE} refusal={data.refusal} />
          <div class="actions">
            <button type="submit" class="button primary">Invite</button>
          </div>
        </form>
      )}
  </>
));
