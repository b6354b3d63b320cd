import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { SetAside } from "@/lib/checkout/sort_basket.ts";
import type { Order } from "@/lib/orders/order.ts";
import { Lapsed, Ordered, SetAsideList } from "./BasketNotices.tsx";

interface NothingToPayProps {
  aside: SetAside[];
  lapsed: BasketItem[];
  orders: Order[];
}

/** A basket that is empty, or has nothing that can be bought. */
export function NothingToPay({ aside, lapsed, orders }: NothingToPayProps): JSX.Element {
  const t = useWords();
  return (
    <form method="post" class="medium stack">
      <PageHead title={t("Your basket")} />
      {orders.map((order) => <Ordered key={order.id} order={order} />)}
      {lapsed.map((item) => <Lapsed key={item.hold.id} item={item} />)}
      <SetAsideList items={aside} />
      <EmptyState
        title={aside.length > 0 ? t("Nothing to pay") : t("Your basket is empty")}
        action={{ href: "/", label: t("See what's on") }}
      >
        {t("Choose seats for as many performances as you like, and pay for them all at once.")}
      </EmptyState>
    </form>
  );
}
