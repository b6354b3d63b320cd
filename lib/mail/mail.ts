import type { Letter } from "@/lib/outbox/outbox.ts";

/** What a mail says. All of it is plain text, from which the HTML part, the text part and the staff page are made. */
export interface MailContent {
  heading: string;
  paragraphs: string[];
  facts: [label: string, value: string][];
  action?: Letter["action"];
  /** What is attached, in words. */
  attachments: string[];
}

export interface Mail {
  /** The same on every attempt. */
  id: string;
  to: string;
  subject: string;
  content: MailContent;
  orderId?: string;
}
