import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { priceLine } from "@/components/show/price_line.ts";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import type { PriceRange } from "@/lib/pricing/price_range.ts";

export interface NextStep {
  href: string;
  label: Message;
}

export interface BuyBoxProps {
  price: PriceRange | null;
  badge: [Message, Tone] | null;
  next: NextStep | null;
}

/** What a buyer wants to know first: the price, whether there are tickets, and where to press. */
export function BuyBox({ price, badge, next }: BuyBoxProps): JSX.Element {
  const t = useWords();
  return (
    <div class="buy-box">
      <p>
        {price && <strong>{t(priceLine(price))}</strong>}{" "}
        {badge && <Badge tone={badge[1]}>{t(badge[0])}</Badge>}
      </p>
      {next && <a class="button primary" href={next.href}>{t(next.label)}</a>}
    </div>
  );
}
