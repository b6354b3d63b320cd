import { DEFAULT_LANGUAGE } from "@/lib/i18n/languages.ts";
import { type Message, msg, verbatim } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { RunningJob } from "@/lib/platform/job_kind.ts";
import type { Mail, MailAction } from "./mail.ts";
import { type MailServices, post } from "./post.ts";
import { type ShortAction, type ShortMail, wordShortMail } from "./short_wording.ts";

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
  const { languages } = services;
  const { kind, language } = "kind" in job ? job : { kind: "", language: DEFAULT_LANGUAGE };
  const t = kind.startsWith("staff_")
    ? languages.staffTranslator(languages.choose(language))
    : languages.translator(language);
  const whole = word(job);
  const mail = whole.secret && !services.smtp.isConnected ? withheld(whole, job.to) : whole;
  return post(services, { id, to: job.to, ...inLanguage(t, mail) }, { urgent: true, stopping });
}

export function inLanguage(t: Translator, mail: ShortMail): Pick<Mail, "subject" | "content"> {
  const link = (action?: ShortAction): MailAction | undefined =>
    action && { label: t(action.label), url: action.url };
  return {
    subject: t(mail.subject),
    content: {
      language: t.language,
      heading: t(mail.heading ?? mail.subject),
      paragraphs: mail.paragraphs.map((paragraph) => t(paragraph)).filter(Boolean),
      nights: mail.nights?.map(({ title, facts, action }) => (
        { title: t(title), facts: facts.map(([label, value]) => [t(label), t(value)]), action: link(action) }
      )),
      action: link(mail.action),
      facts: [],
      attachments: [],
    },
  };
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

// Staff only.
function withheld({ subject }: ShortMail, to: string): ShortMail {
  const paragraphs = [
    msg("This mail had a link that signs somebody in, so its text was not kept."),
    msg("For a new link, run this on the server: {command}", { command: `usher staff reset ${to}` }),
  ];
  return { subject, paragraphs };
}
