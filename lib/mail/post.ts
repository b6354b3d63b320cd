import type { PrintServices } from "@/lib/pdf/pdfs.ts";
import { keepMail } from "./kept_mail.ts";
import type { Mail } from "./mail.ts";
import type { Sending, Smtp } from "./smtp.ts";

export interface MailServices extends PrintServices {
  smtp: Smtp;
}

/** Sends a mail, or without a mail server keeps it for staff. Attachments are made only for sending. */
export function post(
  { db, smtp }: MailServices,
  mail: Mail,
  sending: Sending,
): Promise<void> {
  return smtp.isConnected ? smtp.send(mail, sending) : keepMail(db, mail);
}
