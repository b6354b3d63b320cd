import type { JSX } from "preact";
import { Action } from "@/components/box_office/Action.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import type { Customer } from "@/lib/customers/customer.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

type Name = "name" | "organisation" | "email" | "phone" | "address" | "note" | "accessNeeds";

interface CustomerFormProps {
  customer: Customer;
  /** What was posted, if it was refused. */
  typed: Record<string, string>;
  refusal?: Refusal;
}

export function CustomerForm({ customer, typed, refusal }: CustomerFormProps): JSX.Element {
  const t = useWords();
  const field = (name: Name): { name: string; value: string; error?: Message } => (
    { name, value: typed[name] ?? customer[name], error: refusal?.details.fields?.[name] }
  );
  // After a conflict the page shows the other person's change, and saving again overrides it knowingly.
  const version = refusal?.code === "stale_version" ? customer.version : typed.version ?? customer.version;
  return (
    <details class="disclosure" open={typed.intent === "edit"}>
      <summary>{t("Change details, access needs or note")}</summary>
      <Action fields={{ intent: "edit", version }} class="stack">
        <div class="field-row">
          <Field {...field("name")} label={t("Name")} autocomplete="off" />
          <Field {...field("organisation")} label={t("Organisation")} autocomplete="off" />
        </div>
        <div class="field-row">
          <Field
            {...field("email")}
            label={t("Email")}
            inputmode="email"
            autocomplete="off"
            autocapitalize="none"
          />
          <Field {...field("phone")} label={t("Phone")} type="tel" autocomplete="off" />
        </div>
        <TextArea {...field("address")} label={t("Address")} rows={2} />
        <TextArea
          {...field("accessNeeds")}
          label={t("Access needs")}
          hint={t("Shown at the till when they are picked.")}
          rows={2}
        />
        <TextArea
          {...field("note")}
          label={t("Note")}
          hint={t("For staff. It is part of their data if they ask for a copy.")}
          rows={3}
        />
        <div class="actions">
          <button type="submit" class="button primary">{t("Save")}</button>
        </div>
      </Action>
    </details>
  );
}
