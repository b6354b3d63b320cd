import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { likelyAddress } from "@/lib/orders/address_slip.ts";

interface AddressSlipProps {
  typed?: string;
  /** The page has come back only to ask this, so it opens here and not at its top. */
  asking?: boolean;
}

/** Goes under an address's field. It posts `checkedEmail`, so that the buyer is asked only once, or `useEmail`. */
export function AddressSlip({ typed = "", asking }: AddressSlipProps): JSX.Element {
  const t = useWords();
  const email = likelyAddress(typed);
  return (
    <div data-live="slip" aria-live="polite">
      {email && (
        <div class="notice warning stack-small address-slip">
          <p id="address-slip">
            {t("Did you mean {email}? If your address is right as it is, just go on.", { email })}
          </p>
          <button
            type="submit"
            class="button small"
            name="useEmail"
            value={email}
            formnovalidate
            autofocus={asking}
            aria-describedby="address-slip"
          >
            {t("Yes, use that address")}
          </button>
          <input type="hidden" name="checkedEmail" value={typed} />
        </div>
      )}
    </div>
  );
}
