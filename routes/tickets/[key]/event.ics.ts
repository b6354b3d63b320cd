import { getTransferred } from "@/lib/orders/transferred.ts";
import { calendarFile } from "@/lib/pdf/calendar.ts";
import { define } from "@/web/http/define.ts";
import { sendFile } from "@/web/http/send_file.ts";

export const handler = define.handlers({
  async GET({ params, state: { services, t } }) {
    const { event, all } = await getTransferred(services, params.key);
    return sendFile(calendarFile(services.config, [event], t, all));
  },
});
