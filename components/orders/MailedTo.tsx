import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { likelyAddress } from "@/lib/orders/address_slip.ts";
import type { Order } from "@/lib/orders/order.ts";

export interface AddressForm {
  /** The buyer can still correct the address. */
  open: boolean;
  typed?: string;
  error?: Message;
}

/** That the order is paid and where its mail went, with the form that posts `intent=address`. */
export function MailedTo({ order, form }: { order: Order; form: AddressForm }): JSX.Element | null {
  const t = useWords();
  const { email, total, status, channel } = order;
  const paid = status === "paid";
  if (!paid && !form.open && !form.error) return null;
  const meant = form.open ? likelyAddress(email) : undefined;
  return (
    <div class={paid ? "order-confirmed no-print" : "no-print"}>
      {paid && (
        <p class="order-confirmed-title">
          {total > 0 ? t("Thank you. Your order is paid.") : t("Thank you. Your order is confirmed.")}
        </p>
      )}
      {paid && email && channel === "web" && (
        <p>
          <Rich
            text={msg("We have sent it to <b>{email}</b>.", { email })}
            tags={{ b: (text) => <strong>{text}</strong> }}
          />
        </p>
      )}
      {!form.open && form.error && <p class="error" role="alert">{t(form.error)}</p>}
      {form.open && (
        <details class="fold" open={!!form.error}>
          <summary>{meant ? t("Did you mean {email}?", { email: meant }) : t("Wrong address?")}</summary>
          <form method="post" class="stack-small">
            <Field
              name="email"
              type="email"
              label={t("Email")}
              autocomplete="email"
              required
              value={form.typed ?? meant ?? email}
              error={form.error}
              hint={t("You can correct it twice, within an hour of ordering.")}
            />
            <button type="submit" class="button" name="intent" value="address">
              {t("Send to this address")}
            </button>
          </form>
        </details>
      )}
    </div>
  );
}
