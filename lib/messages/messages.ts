import type { JobKind } from "@/lib/platform/jobs.ts";
import { LETTERS } from "@/lib/outbox/outbox.ts";
import { TOPIC_JOBS } from "@/lib/outbox/topic_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Printer } from "@/lib/pdf/printer.ts";
import { ORDER_MAIL } from "@/lib/mail/order_mail.ts";
import { Smtp } from "@/lib/mail/smtp.ts";
import { WEBHOOKS } from "@/lib/webhooks/deliveries.ts";

export interface Messages {
  printer: Printer;
  /** Null without SMTP_URL. */
  smtp: Smtp | null;
  close(): Promise<void>;
}

export const MESSAGE_QUEUES: JobKind<object>[] = [TOPIC_JOBS, LETTERS, ORDER_MAIL, WEBHOOKS];

export function createMessages(platform: Platform): Messages {
  const { SMTP_URL, MAIL_FROM } = platform.config;
  const printer = new Printer(platform.log);
  const smtp = SMTP_URL && MAIL_FROM ? new Smtp(platform, SMTP_URL, MAIL_FROM) : null;
  return {
    printer,
    smtp,
    close() {
      printer.close();
      smtp?.close();
      return Promise.resolve();
    },
  };
}
