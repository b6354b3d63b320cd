import type { Letter } from "@/lib/outbox/outbox.ts";
import type { Download } from "@/lib/pdf/download.ts";
import type { PrintServices } from "@/lib/pdf/pdfs.ts";
import { keepMail } from "./kept_mail.ts";
import type { Mail } from "./mail.ts";
import type { Smtp } from "./smtp.ts";

export interface MailServices extends PrintServices {
  messages: PrintServices["messages"] & { smtp: Smtp | null };
}

/** Sends a mail, or without a mail server keeps it for staff. Attachments are made only for sending. */
export function post(
  { db, messages }: MailServices,
  mail: Mail,
  attach: () => Promise<Download[]> = () => Promise.resolve([]),
): Promise<void> {
  return messages.smtp ? messages.smtp.send(mail, attach) : keepMail(db, mail);
}

export function sendLetter(services: MailServices, letter: Letter, id: string): Promise<void> {
  const { to, subject, paragraphs, action } = letter.secret && !services.messages.smtp
    ? withheld(letter)
    : letter;
  const content = { heading: subject, paragraphs, action, facts: [], attachments: [] };
  return post(services, { id, to, subject, content });
}

function withheld({ to, subject }: Letter): Letter {
  const paragraphs = [
    "This mail had a link that signs somebody in, so its text was not kept.",
    `For a new link, run this on the server: usher staff reset ${to}`,
  ];
  return { to, subject, paragraphs };
}
