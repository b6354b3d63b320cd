import type { Queue } from "@/lib/platform/jobs.ts";
import { LETTERS, NOTICES } from "@/lib/platform/outbox.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Printer } from "./documents/printer.ts";
import { ORDER_MAIL } from "./mail/order_mail.ts";
import { Smtp } from "./mail/smtp.ts";
import { WEBHOOKS } from "./webhooks/deliveries.ts";

export interface Messages {
  printer: Printer;
  /** Null without SMTP_URL. */
  smtp: Smtp | null;
  close(): Promise<void>;
}

export const MESSAGE_QUEUES: Queue<object>[] = [NOTICES, LETTERS, ORDER_MAIL, WEBHOOKS];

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
