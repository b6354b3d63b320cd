import type { JSX } from "preact";
import { Action } from "@/components/box_office/Action.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { CustomerFile } from "@/lib/customers/customer_file.ts";
import { mergedCustomer } from "@/lib/customers/merge_customers.ts";
import { CustomerFacts } from "./CustomerFacts.tsx";
import { NEWS_STATES } from "./wording.ts";

/** Both records, what will become of them, and the button that merges. */
export function MergeReview(
  { kept, duplicate }: { kept: CustomerFile; duplicate: CustomerFile },
): JSX.Element {
  const t = useWords();
  const merged = { ...mergedCustomer(kept, duplicate), orderCount: kept.orderCount + duplicate.orderCount };
  const sides = [[t("The record that stays"), kept], [t("The duplicate"), duplicate], [
    t("After the merge"),
    merged,
  ]] as const;
  return (
    <Action fields={{ duplicateId: duplicate.id }} class="stack">
      <div class="merge-sides">
        {sides.map(([title, customer]) => (
          <section key={title} class="card stack">
            <h2>{title}</h2>
            <CustomerFacts
              customer={customer}
              more={[
                [t("Access needs"), customer.accessNeeds],
                [t("Note"), customer.note],
                [t("Orders"), String(customer.orderCount)],
                [t("News"), t(NEWS_STATES[customer.news])],
              ]}
            />
          </section>
        ))}
      </div>
      <Notice tone="warning">
        {t("A merge cannot be undone. Orders from either address will join the record that stays.")}
      </Notice>
      <div class="actions">
        <button type="submit" class="button primary">{t("Merge")}</button>
        <a class="button" href={`/admin/customers/${duplicate.id}/merge?with=${kept.id}`}>
          {t("Swap which record stays")}
        </a>
      </div>
    </Action>
  );
}
