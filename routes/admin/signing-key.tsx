import { page } from "fresh";
import { z } from "zod";
import { DistrustKeyForm, KeyList, ReplaceKeyForm } from "@/components/connections/SigningKeys.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { integerIdSchema, parseInput } from "@/lib/platform/input.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { confirmPassword } from "@/lib/staff/account.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { distrustKey, type ListedKey, listKeys, replaceKey } from "@/lib/tickets/replace_key.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";

const distrustSchema = z.object({ number: z.string().transform(Number).pipe(integerIdSchema) });

const DONE = {
  replace: msg("The new key is made. Every ticket that has gone out still admits."),
  distrust: msg("The key is no longer trusted. Bring every door online, and write to the ticket holders."),
};

async function load(
  ctx: Ctx,
  staff: Staff,
  form: FormState,
): Promise<FormState & { staff: Staff; keys: ListedKey[] }> {
  ctx.state.title = ctx.state.t("Signing key");
  return { ...form, staff, keys: await listKeys(ctx.state.services) };
}

export const handler = define.handlers({
  async GET(ctx) {
    return page(await load(ctx, requirePerson(ctx, "owner"), EMPTY_FORM));
  },

  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const { values } = form;
    const change = byIntent(form, {
      replace: () => replaceKey(services, me, { atOnce: values.when === "now" }),
      distrust: () => distrustKey(services, me, parseInput(distrustSchema, values).number),
    });
    return await orPageAgain(async () => {
      await confirmPassword(services.db, me, values);
      await change();
      return ctx.redirect(`/admin/signing-key?done=${values.intent}`, 303);
    }, (refusal) => load(ctx, me, { values, refusal }));
  },
});

export default define.page<typeof handler>(
  ({ data: { staff, keys, values, refusal }, state: { t }, url }) => {
    const refusalOf = (intent: string): Refusal | undefined => values.intent === intent ? refusal : undefined;
    return (
      <>
        <SystemHead
          current="signingKey"
          lead={t("The key that makes a ticket's QR code impossible to forge.")}
          staff={staff}
        />
        {!refusal && <Done url={url} messages={DONE} />}
        <FormNotice refusal={refusal} />
        <div class="form">
          <KeyList keys={keys} />
          <ReplaceKeyForm values={values} refusal={refusalOf("replace")} />
          <DistrustKeyForm keys={keys} values={values} refusal={refusalOf("distrust")} />
        </div>
      </>
    );
  },
);
