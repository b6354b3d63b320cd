import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Person, PersonalData } from "@/lib/customers/personal_data.ts";
import { counted } from "@/lib/platform/counted.ts";
import { Action } from "./Action.tsx";

/** What erasing a person will do, and the button that does it. */
export function Erasure({ person, data }: { person: Person; data: PersonalData }): JSX.Element {
  const { email, orders, gifts, waitlistEntries, ticketsToCome } = data;
  const names = new Set([...orders, ...gifts].map(({ name }) => name));
  return (
    <Action fields={{ intent: "erase", ...person }} class="form card">
      <h2>{[...names, email].filter(Boolean).join(", ") || "No name"}</h2>
      <p>Their name and address will be removed from:</p>
      <ul class="divided">
        <li>
          {counted(orders.length, "order")}{" "}
          <span class="cluster">
            {orders.map(({ reference }) => (
              <a key={reference} href={`/admin/orders/${reference}`}>{reference}</a>
            ))}
          </span>
        </li>
        <li>{counted(gifts.length, "ticket")} transferred to them</li>
        <li>{counted(waitlistEntries.length, "waiting list")}</li>
        <li>Mail, sign-in links and webhook records that Usher still has</li>
      </ul>
      <p>
        Amounts, receipt numbers and tickets stay, so the accounts do not change. Backups, and what has
        already gone to your payment provider or other systems, are not touched.
      </p>
      {ticketsToCome > 0 && (
        <Notice
          tone="warning"
          title={`They have ${counted(ticketsToCome, "ticket")} for events still to come`}
        >
          Those go on working, but you can no longer find them by name, or mail them about a change.
        </Notice>
      )}
      <div class="actions">
        <button type="submit" class="button danger primary">Erase for good</button>
        <a class="button quiet" href="/admin/orders">Do not erase</a>
      </div>
    </Action>
  );
}
