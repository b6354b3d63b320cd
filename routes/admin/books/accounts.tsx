import { page } from "fresh";
import type { JSX } from "preact";
import { formatsFor } from "@/components/reports/formats.ts";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import {
  ACCOUNT_KEYS,
  accountCodesSchema,
  ACCOUNTS,
  isByRate,
  listRates,
  rateKey,
  readAccountCodes,
  saveAccountCodes,
} from "@/lib/books/accounts.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";

async function load(ctx: Ctx, { values, refusal }: FormState): Promise<FormState & { rates: number[] }> {
  const { services: { db: { sql } }, t } = ctx.state;
  ctx.state.title = t("Account codes");
  return { values: { ...await readAccountCodes(sql), ...values }, refusal, rates: await listRates(sql) };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    return page(await load(ctx, EMPTY_FORM));
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { values } = await readForm(ctx.req);
    return await orPageAgain(async () => {
      const { codes } = parseInput(accountCodesSchema, { codes: { ...values } });
      await saveAccountCodes(ctx.state.services.db, staff, codes);
      return ctx.redirect(`${ctx.url.pathname}?saved`, 303);
    }, (refusal) => load(ctx, { values, refusal }));
  },
});

export default define.page<typeof handler>(({ data: { values, refusal, rates }, state: { t }, url }) => {
  const errors = refusal?.details.fields;
  const field = (name: string, label: string): JSX.Element => (
    <Field
      key={name}
      name={name}
      label={label}
      value={values[name] ?? ""}
      error={errors?.[`codes.${name}`]}
    />
  );
  const { rate } = formatsFor("EUR", t.locale);
  const byRate = ACCOUNT_KEYS.filter(isByRate);
  return (
    <>
      <PageHead
        title={t("Account codes")}
        back={{ href: "/admin/books/journal", label: t("Journal") }}
        lead={t("Give each account the code that it has in your accounting program. Several may share one.")}
      />
      {errors?.codes ? <Notice tone="danger">{t(errors.codes)}</Notice> : <FormNotice refusal={refusal} />}
      {!refusal && url.searchParams.has("saved") && (
        <Notice tone="success">{t("The codes are saved.")}</Notice>
      )}
      <form method="post" class="form">
        <div class="card halves">
          {ACCOUNT_KEYS.map((account) => field(account, t(ACCOUNTS[account].name)))}
        </div>
        {rates.map((taxPercent) => (
          <details
            key={taxPercent}
            class="disclosure"
            open={byRate.some((account) => values[rateKey(account, taxPercent)])}
          >
            <summary>{t("Other codes at {rate} tax", { rate: rate(taxPercent) })}</summary>
            <div class="halves">
              {byRate.map((account) =>
                field(rateKey(account, taxPercent), `${t(ACCOUNTS[account].name)} · ${rate(taxPercent)}`)
              )}
            </div>
          </details>
        ))}
        <button type="submit" class="button primary">{t("Save")}</button>
      </form>
    </>
  );
});
