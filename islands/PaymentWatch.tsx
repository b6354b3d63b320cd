import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { usePolling } from "@/browser/waiting_room/use_polling.ts";

/** Shows the order's page afresh once it is paid or cancelled. */
export default function PaymentWatch(
  { orderId, seconds }: { orderId: string; seconds: number },
): JSX.Element {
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
      {offline && "We cannot check your payment just now, and will keep trying."}
    </p>
  );
}
