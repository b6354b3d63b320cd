import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import LiveForm from "@/islands/LiveForm.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { SetAside } from "@/lib/checkout/sort_basket.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { LapsedNights, Ordered, SetAsideList } from "./BasketNotices.tsx";
import { NameAndAddress } from "./BuyerDetails.tsx";
import { KeptFields } from "./KeptFields.tsx";

interface NothingToPayProps {
  title: string;
  typed: Record<string, string>;
  gone?: Map<string, Refusal>;
  aside: SetAside[];
  lapsed: BasketItem[];
  orders: Order[];
}

/** A basket that is empty, or has nothing that can be bought. */
export function NothingToPay({ title, aside, lapsed, orders, typed, gone }: NothingToPayProps): JSX.Element {
  const t = useWords();
  return (
    <form method="post" class="medium stack">
      {lapsed.length > 0 && <LiveForm />}
      <PageHead title={title} lead={lapsed.length > 0 && orders.length === 0 && t("Nothing was charged.")} />
      {orders.map((order) => <Ordered key={order.id} order={order} />)}
      <LapsedNights items={lapsed} gone={gone} />
      <KeptFields all typed={typed} holdIds={lapsed.map(({ hold }) => hold.id)} />
      {lapsed.length > 0 && (typed.name || typed.email) && (
        <section class="card stack" aria-labelledby="details-title">
          <h2 id="details-title">{t("Your details")}</h2>
          <NameAndAddress typed={typed} errors={{}} />
        </section>
      )}
      <SetAsideList items={aside} />
      {lapsed.length === 0 && (
        <EmptyState
          title={aside.length > 0 ? t("Nothing to pay") : t("Your basket is empty")}
          action={{ href: "/", label: t("See what's on") }}
        >
          {t("Choose seats for as many performances as you like, and pay for them all at once.")}
        </EmptyState>
      )}
    </form>
  );
}
