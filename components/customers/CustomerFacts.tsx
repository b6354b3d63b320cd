import type { ComponentChildren, JSX } from "preact";
import { Fragment } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Customer } from "@/lib/customers/customer.ts";
import { dialLink } from "@/lib/orders/phone.ts";

export type Fact = [name: string, value: ComponentChildren];

/** Their details, and `more`. What is empty is left out. */
export function CustomerFacts({ customer, more }: { customer: Customer; more: Fact[] }): JSX.Element {
  const t = useWords();
  const { name, organisation, email, phone, address } = customer;
  const facts: Fact[] = [
    [t("Name"), name],
    [t("Organisation"), organisation],
    [t("Email"), email],
    [t("Phone"), phone && <a key="phone" href={dialLink(phone)}>{phone}</a>],
    [t("Address"), address],
    ...more,
  ];
  return (
    <dl class="key-values customer-facts">
      {facts.filter(([, value]) => value).map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd class="keep-lines">{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
