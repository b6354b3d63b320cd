import type { Download } from "@/lib/pdf/download.ts";
import type { PrintServices } from "@/lib/pdf/pdfs.ts";
import { keepMail } from "./kept_mail.ts";
import type { Mail } from "./mail.ts";
import type { Smtp } from "./smtp.ts";

export interface MailServices extends PrintServices {
  /** Null without SMTP_URL. */
  smtp: Smtp | null;
}

/** Sends a mail, or without a mail server keeps it for staff. Attachments are made only for sending. */
export function post(
  { db, smtp }: MailServices,
  mail: Mail,
  attach: () => Promise<Download[]> = () => Promise.resolve([]),
): Promise<void> {
  return smtp ? smtp.send(mail, attach) : keepMail(db, mail);
}
