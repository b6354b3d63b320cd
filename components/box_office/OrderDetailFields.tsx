import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { isBooking } from "@/lib/orders/booking.ts";
import type { Order } from "@/lib/orders/order.ts";

interface OrderDetailFieldsProps {
  order: Order;
  /** What was posted, if it was refused. */
  typed?: Record<string, string>;
  errors: Record<string, Message>;
}

/** What staff keep about a buyer besides a name and an address. */
export function OrderDetailFields({ order, typed, errors }: OrderDetailFieldsProps): JSX.Element {
  const t = useWords();
  const values: Record<string, string> = typed ?? { phone: order.phone, note: order.note, ...order.billing };
  const control = (name: string, label: string, field = name) => ({
    name,
    label,
    autocomplete: "off",
    value: values[name],
    error: errors[field],
  });
  return (
    <>
      <Field {...control("phone", t("Phone (optional)"))} type="tel" />
      <TextArea {...control("note", t("Note (optional)"))} rows={3} hint={t("The buyer never sees it.")} />
      {(isBooking(order) || order.billing) && (
        <fieldset class="stack">
          <legend>{t("Invoice to")}</legend>
          {order.method === "invoice" && order.status === "pending" && (
            <p class="hint">{t("Changing these or the name credits the invoice, and issues a new one.")}</p>
          )}
          <Field {...control("organisation", t("Organisation"), "billing.organisation")} />
          <TextArea {...control("address", t("Address"), "billing.address")} rows={3} />
          <Field {...control("taxNumber", t("Tax number"), "billing.taxNumber")} />
        </fieldset>
      )}
    </>
  );
}
