export type Facts = [label: string, value: string][];

export interface MailAction {
  label: string;
  url: string;
}

/** What a mail says. All of it is plain text, from which the HTML part, the text part and the staff page are made. */
export interface MailContent {
  /** Absent from mail that version 0.1.0 kept, which is in English. */
  language?: string;
  heading: string;
  paragraphs: string[];
  /** Of an order over several performances, each that the mail is about. */
  nights?: { title: string; facts: Facts; action?: MailAction }[];
  facts: Facts;
  action?: MailAction;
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
