import { calendarFile } from "@/lib/pdf/calendar.ts";
import { nightsOf } from "@/lib/pdf/nights.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services, t } }) {
    const order = await getOrder(services.db, params.id);
    return sendFile(calendarFile(services.config, await nightsOf(services, order), t));
  },
});
