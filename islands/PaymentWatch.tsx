import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { usePolling } from "@/browser/waiting_room/use_polling.ts";
import { useWords, withWords } from "@/components/i18n/words.tsx";

/** Shows the order's page afresh once it is paid or cancelled. */
function PaymentWatch(
  { orderId, seconds }: { orderId: string; seconds: number },
): JSX.Element {
  const t = useWords();
  const { value: { status }, offline } = usePolling(
    `/api/v1/orders/${orderId}`,
    { status: "pending" },
    () => seconds,
  );
  useEffect(() => {
    if (status !== "pending") location.reload();
  }, [status]);
  return (
    <p class="hint" role="status">
      {offline && t("We cannot check your payment just now, and will keep trying.")}
    </p>
  );
}

export default withWords(PaymentWatch);
