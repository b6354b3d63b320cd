import { page } from "fresh";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { numberText, readNumber } from "@/lib/documents/document.ts";
import {
  confirmNumbers,
  FIELD_OF,
  listSeries,
  mayBeSet,
  nextNumbersSchema,
  type Series,
} from "@/lib/documents/numbering.ts";
import { msg } from "@/lib/i18n/message.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";

const LABELS = {
  receipt: msg("Next receipt"),
  invoice: msg("Next invoice"),
  credit_note: msg("Next credit note"),
};

async function load(ctx: Ctx, form: FormState): Promise<FormState & { series: Series[] }> {
  ctx.state.title = ctx.state.t("Next numbers");
  return { ...form, series: await listSeries(ctx.state.services.db.sql) };
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    return page(await load(ctx, EMPTY_FORM));
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { values } = await readForm(ctx.req);
    const typed = Object.values(FIELD_OF).filter((field) => values[field])
      .map((field) => [field, readNumber(values[field])?.number ?? 0]);
    return await orPageAgain(async () => {
      await confirmNumbers(
        ctx.state.services,
        staff,
        parseInput(nextNumbersSchema, Object.fromEntries(typed)),
      );
      return ctx.redirect("/admin/documents?done=numbered", 303);
    }, (refusal) => load(ctx, { values, refusal }));
  },
});

export default define.page<typeof handler>(({ data: { series, values, refusal }, state: { t } }) => (
  <>
    <PageHead
      title={t("Next numbers")}
      back={{ href: "/admin/documents", label: t("Invoices and receipts") }}
    />
    {refusal && (
      <Notice tone="danger">{t("Nothing has been saved yet. Check the fields marked below.")}</Notice>
    )}
    <form method="post" class="form">
      <div class="card stack">
        <p>
          {series.some(({ confirmed }) => !confirmed)
            ? t(
              "Documents that were issued after the backup was taken are not in it, and their numbers must not be " +
                "used again. Look for the highest of each kind in sent mail or on paper, and give the one after it. " +
                "If in doubt, go higher: a gap can be explained, and a repeat cannot. This cannot be undone.",
            )
            : t(
              "Until the first of a kind is issued, you can choose its number, to carry on from an earlier system.",
            )}
        </p>
        {series.map((each) => {
          const name = FIELD_OF[each.kind];
          const last = numberText({ kind: each.kind, testMode: false, number: each.next - 1 })!;
          return (
            <Field
              key={name}
              name={name}
              label={t(LABELS[each.kind])}
              inputMode="numeric"
              value={mayBeSet(each) ? values[name] ?? each.next : each.next}
              disabled={!mayBeSet(each)}
              required
              error={refusal?.details.fields?.[name]}
              hint={[
                each.next > 1 ? t("The last one here is {last}.", { last }) : t("There is none here yet."),
                ...each.waiting > 0
                  ? [
                    t("{count, plural, one {# waits} other {# wait}} for a number.", { count: each.waiting }),
                  ]
                  : [],
              ].join(" ")}
            />
          );
        })}
      </div>
      {series.some(mayBeSet) && (
        <button type="submit" class="button primary">{t("Confirm these numbers")}</button>
      )}
    </form>
  </>
));
