import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { isOnList } from "@/lib/customers/consent.ts";
import { labelOf } from "@/lib/customers/customer.ts";
import type { FoundCustomer } from "@/lib/customers/find_customers.ts";
import { contactLine, NEWS_STATES } from "./wording.ts";

interface CustomerTableProps {
  customers: FoundCustomer[];
  /** Offers to merge each into the customer with this id. */
  mergeInto?: number;
}

export function CustomerTable({ customers, mergeInto }: CustomerTableProps): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Customers")}>
      <thead>
        <tr>
          <th scope="col">{t("Customer")}</th>
          <th scope="col" class="number">{t("Orders")}</th>
          {mergeInto && (
            <th scope="col">
              <span class="visually-hidden">{t("Merge")}</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {customers.map((customer) => (
          <tr key={customer.id}>
            <td class="customer-name">
              <div class="cluster">
                <a href={`/admin/customers/${customer.id}`}>{labelOf(customer)}</a>
                {customer.accessNeeds && <Badge tone="warning">{t("Access needs")}</Badge>}
                {isOnList(customer) && <Badge tone="success">{t(NEWS_STATES.agreed)}</Badge>}
              </div>
              <p class="muted small">{contactLine(customer)}</p>
            </td>
            <td class="number">{customer.orderCount}</td>
            {mergeInto && (
              <td class="number">
                <a class="button small" href={`/admin/customers/${mergeInto}/merge?with=${customer.id}`}>
                  {t("Merge")}
                </a>
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
