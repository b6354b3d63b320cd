import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { OpenMoney, Person, PersonalData } from "@/lib/customers/personal_data.ts";
import { Action } from "./Action.tsx";

/** What erasing a person will do, and the button that does it. */
export function Erasure(
  { person, data, openMoney }: { person: Person; data: PersonalData; openMoney: OpenMoney[] },
): JSX.Element {
  const t = useWords();
  const { customer, emails, orders, transferred, waitlistEntries, ticketsToCome } = data;
  const names = new Set([...orders, ...transferred, ...customer ? [customer] : []].map(({ name }) => name));
  return (
    <Action fields={{ intent: "erase", ...person }} class="form card">
      <h2>{[...names, ...emails].filter(Boolean).join(", ") || t("No name")}</h2>
      {openMoney.length > 0 && (
        <Notice tone="danger" title={t("Money is still owed")}>
          {openMoney.map(({ reference, currency, toBuyer, fromBuyer }) => (
            <p key={reference}>
              <a href={`/admin/orders/${reference}`}>{reference}</a>{" "}
              {toBuyer > 0 && t("You owe them {amount}.", { amount: t.money(toBuyer, currency) })}{" "}
              {fromBuyer > 0 && t("They owe you {amount}.", { amount: t.money(fromBuyer, currency) })}
            </p>
          ))}
          <p>{t("Settle it first. Afterwards the debt stays, but you cannot reach them about it.")}</p>
        </Notice>
      )}
      {ticketsToCome > 0 && (
        <Notice
          tone="warning"
          title={t("They have {count, plural, one {# ticket} other {# tickets}} for events still to come", {
            count: ticketsToCome,
          })}
        >
          {t("Those go on working, but you can no longer find them by name, or mail them about a change.")}
        </Notice>
      )}
      <p>{t("Their name and address will be removed from:")}</p>
      <ul class="divided">
        {customer && <li>{t("Their customer record, with its notes, access needs and consent")}</li>}
        <li>
          {t("{count, plural, one {# order} other {# orders}}", { count: orders.length })}{" "}
          <span class="cluster">
            {orders.map(({ reference }) => (
              <a key={reference} href={`/admin/orders/${reference}`}>{reference}</a>
            ))}
          </span>
        </li>
        <li>
          {t("{count, plural, one {# ticket} other {# tickets}} transferred to them", {
            count: transferred.length,
          })}
        </li>
        <li>
          {t("{count, plural, one {# waiting list} other {# waiting lists}}", {
            count: waitlistEntries.length,
          })}
        </li>
        <li>{t("Mail, sign-in links and webhook records that Usher still has")}</li>
      </ul>
      <p>
        {t(
          "Amounts, receipt numbers and tickets stay, so the accounts do not change. Backups, and what " +
            "has already gone to your payment provider or other systems, are not touched.",
        )}
      </p>
      <p>
        {t(
          "Receipts and credit notes lose the name and the email address. An invoice keeps whom it was made " +
            "out to, as tax law requires.",
        )}
      </p>
      {customer?.news === "withdrawn" && (
        <p>
          {t(
            "They left the mailing list. A fingerprint of their address stays, so that no import puts them back on it.",
          )}
        </p>
      )}
      <div class="actions">
        <button type="submit" class="button danger primary">{t("Erase for good")}</button>
        <a class="button quiet" href={customer ? `/admin/customers/${customer.id}` : "/admin/orders"}>
          {t("Do not erase")}
        </a>
      </div>
    </Action>
  );
}
