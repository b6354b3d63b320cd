import type { JSX } from "preact";
import { booksHref } from "@/components/books/links.ts";
import { VersionField } from "@/components/events_admin/Conflict.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { ControlProps } from "@/components/ui/Labelled.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import { type Appeal, MAX_SUGGESTIONS } from "@/lib/extras/donation_appeal.ts";
import { msg } from "@/lib/i18n/message.ts";
import { amountToText } from "@/lib/platform/money.ts";
import type { Posted } from "./AddOnForm.tsx";

export const SUGGESTION_FIELDS = Array.from({ length: MAX_SUGGESTIONS }, (_, index) => `amounts.${index}`);

interface AppealPageProps {
  url: URL;
  appeal: Appeal;
  /** The seller's. */
  currency: string;
  posted?: Posted;
}

export function AppealPage({ url, appeal, currency, posted }: AppealPageProps): JSX.Element {
  const t = useWords();
  const field = (name: string, label: string, saved: string): ControlProps & { value: string } => (
    { name, label, value: posted?.values[name] ?? saved, error: posted?.refusal?.details.fields?.[name] }
  );
  const suggestion = (index: number): string =>
    index in appeal.amounts ? amountToText(appeal.amounts[index], appeal.currency) : "";
  return (
    <>
      <PageHead
        title={t("Donations")}
        lead={t("A donation has no tax, and counts in no event's revenue or settlement.")}
        back={{ href: "/admin/settings", label: t("Settings") }}
      >
        <a class="button" href={booksHref("/entries", { kind: "donation" })}>{t("Donations received")}</a>
      </PageHead>
      {!posted && <Done url={url} messages={{ saved: msg("The settings are saved.") }} />}
      <FormNotice refusal={posted?.refusal} />
      <form method="post" class="form card">
        <VersionField saved={appeal.version} typed={posted?.values.version} refusal={posted?.refusal} />
        <Checkbox
          name="asking"
          label={t("Ask for a donation at the checkout and at the counter")}
          hint={t("No amount is ever chosen for the buyer.")}
          checked={posted ? !!posted.values.asking : appeal.asking}
        />
        <Field
          {...field("heading", t("Heading (optional)"), appeal.heading)}
          maxLength={200}
          placeholder={t("Add a donation")}
        />
        <TextArea {...field("message", t("What it pays for (optional)"), appeal.message)} rows={3} />
        <fieldset class="stack-small">
          <legend>{t("Suggested amounts, in {currency}", { currency })}</legend>
          <div class="donation-amounts">
            {SUGGESTION_FIELDS.map((name, index) => (
              <Field
                key={name}
                {...field(name, t("Amount {number}", { number: index + 1 }), suggestion(index))}
                inputmode="decimal"
              />
            ))}
          </div>
          <p class="hint">{t("Buyers can always type an amount of their own.")}</p>
        </fieldset>
        <button type="submit" class="button primary">{t("Save settings")}</button>
      </form>
    </>
  );
}
