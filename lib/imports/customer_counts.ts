import type { CustomersImported } from "@/lib/customers/import_customers.ts";
import { type Message, msg, sentences } from "@/lib/i18n/message.ts";

/** What an import of customers does, in words that hold before it and after. */
export function describeCustomers(
  { added, updated, unchanged, agreed, withdrawn, keptWithdrawn }: CustomersImported,
): Message {
  return sentences(
    msg(
      "{added, plural, one {# new customer} other {# new customers}}, {updated, number} updated and {unchanged, number} unchanged.",
      { added, updated, unchanged },
    ),
    agreed > 0 && msg("{agreed, plural, one {# joins} other {# join}} the mailing list.", { agreed }),
    withdrawn > 0 && msg("{withdrawn, plural, one {# has} other {# have}} unsubscribed.", { withdrawn }),
    keptWithdrawn > 0 &&
      msg(
        "{keptWithdrawn, plural, one {# has withdrawn, and stays} other {# have withdrawn, and stay}} off the list although the file says yes.",
        { keptWithdrawn },
      ),
  );
}
