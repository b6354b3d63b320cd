import type { JSX } from "preact";

/** Marks an add-on that was chosen for a lapsed night, so that no order is asked for it. */
export const KEPT_PREFIX = "kept-";

const ANY_NIGHT = /^(price-[0-9a-f-]{36}-\d+|(kept-)?addOn-\d+-\d+)$/;
const REST =
  /^(price-\d+|phone|marketing|payment|promoCode|giftCards|donation|suggestedDonation|checkedEmail)$/;

interface KeptFieldsProps {
  typed: Record<string, string>;
  /** The page has no checkout to show the rest in. */
  all?: boolean;
  /** The ids of the lapsed holds. */
  holdIds: string[];
}

/** Carries the choices for seats that are no longer held, until they are taken again. */
export function KeptFields({ typed, all, holdIds }: KeptFieldsProps): JSX.Element {
  const wanted = (name: string): boolean =>
    ANY_NIGHT.test(name)
      ? !name.startsWith("price-") || holdIds.some((id) => name.includes(id))
      : !!all && REST.test(name);
  const fields = Object.entries(typed).filter(([name]) => holdIds.length > 0 && wanted(name))
    .map(([name, value]): [string, string] => [name.startsWith("addOn-") ? KEPT_PREFIX + name : name, value]);
  return (
    <>
      {[...new Map(fields)].map(([name, value]) => <input key={name} type="hidden" {...{ name, value }} />)}
    </>
  );
}
