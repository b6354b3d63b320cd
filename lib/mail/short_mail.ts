import { translatorFor } from "@/lib/i18n/languages.ts";
import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";
import type { MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { RunningJob } from "@/lib/platform/job_kind.ts";
import { type MailServices, post } from "./post.ts";
import { type ShortMail, wordShortMail } from "./short_wording.ts";

/** What version 0.1.0 queued: finished English. Such jobs can wait in any database or backup. */
export interface WordedMailJob {
  to: string;
  subject: string;
  paragraphs: string[];
  action?: { label: string; url: string };
  secret?: boolean;
}

export function sendShortMail(
  services: MailServices,
  job: MailJob | WordedMailJob,
  { id, stopping }: RunningJob,
): Promise<void> {
  const t = translatorFor(services.config, "kind" in job ? job.language : undefined);
  const whole = word(job);
  const mail = whole.secret && !services.smtp ? withheld(whole, job.to) : whole;
  const subject = t(mail.subject);
  const content = {
    language: t.language,
    heading: subject,
    paragraphs: mail.paragraphs.map((paragraph) => t(paragraph)).filter(Boolean),
    action: mail.action && { label: t(mail.action.label), url: mail.action.url },
    facts: [],
    attachments: [],
  };
  return post(services, { id, to: job.to, subject, content }, { urgent: true, stopping });
}

/** For telling staff which mail a job is, without its link. */
export function shortMailSubject(job: MailJob | WordedMailJob): Message {
  return word(job).subject;
}

function word(job: MailJob | WordedMailJob): ShortMail {
  if ("kind" in job) return wordShortMail(job);
  const { subject, paragraphs, action, secret } = job;
  return {
    subject: verbatim(subject),
    paragraphs: paragraphs.map(verbatim),
    action: action && { label: verbatim(action.label), url: action.url },
    secret,
  };
}

function withheld({ subject }: ShortMail, to: string): ShortMail {
  const paragraphs = [
    msg("This mail had a link that signs somebody in, so its text was not kept."),
    msg("For a new link, run this on the server: {command}", { command: `usher staff reset ${to}` }),
  ];
  return { subject, paragraphs };
}
