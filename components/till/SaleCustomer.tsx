import type { JSX } from "preact";
import { CustomerNotes } from "@/components/customers/CustomerNotes.tsx";
import { contactLine } from "@/components/customers/wording.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { type Customer, labelOf } from "@/lib/customers/customer.ts";
import type { FoundCustomers } from "@/lib/customers/find_customers.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import type { FormProps } from "./fields.ts";

export interface CallerSearch {
  chosen?: Customer;
  found?: FoundCustomers;
}

/** Finds a caller, and fills in the buyer's fields from their record. */
export function SaleCustomer({ chosen, found, typed, errors }: CallerSearch & FormProps): JSX.Element {
  const t = useWords();
  const text = typed.findCustomer;
  return (
    <div class="stack-small">
      <div class="inline-form">
        <Field
          name="findCustomer"
          label={t("Find a customer")}
          placeholder={t("Name or phone")}
          type="search"
          maxlength={MAX_NAME_LENGTH}
          autofocus={found?.items.length === 0}
          error={chosen ? undefined : errors.customerId}
        />
        <button type="submit" class="button" name="intent" value="find">{t("Find")}</button>
      </div>
      {found && (
        <div class="callers" role="group" aria-label={t("Customers")}>
          {found.items.map((customer, index) => (
            <button
              key={customer.id}
              type="submit"
              class="button caller"
              name="pick"
              value={customer.id}
              autofocus={index === 0}
            >
              <strong>{labelOf(customer)}</strong>
              <span class="muted small">{contactLine(customer)}</span>
            </button>
          ))}
          {found.items.length === 0 && <p class="muted">{t("No customer matches {text}.", { text })}</p>}
          {found.next && (
            <p class="muted small">{t("More customers match {text}. Type more of it.", { text })}</p>
          )}
        </div>
      )}
      {chosen && (
        <>
          <Checkbox
            name="customerId"
            value={chosen.id}
            checked
            autofocus={!!typed.pick}
            label={t("Add this sale to the record of {name}", { name: labelOf(chosen) })}
          />
          <CustomerNotes customer={chosen} />
        </>
      )}
    </div>
  );
}
