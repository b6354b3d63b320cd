import { isIP } from "node:net";
import { z } from "zod";
import { msg, rule } from "@/lib/i18n/message.ts";
import { resumeMail } from "@/lib/mail/pause.ts";
import { packMail } from "@/lib/mail/smtp.ts";
import { smtpServer } from "@/lib/mail/smtp_connection.ts";
import { tryMailServer } from "@/lib/mail/try_mail.ts";
import type { Config } from "@/lib/platform/config.ts";
import { asciiAddress, isDeliverable } from "@/lib/platform/email_address.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { fault, type Finding, hasFault } from "@/lib/platform/trial.ts";
import type { SignedIn } from "@/lib/staff/staff.ts";
import { type Attempt, beginChange, requireVault, save } from "./save.ts";

const USUAL_PORTS = { starttls: "587", tls: "465", none: "25" };
const PORT = rule("Give a port from 1 to 65535, or leave it empty.");

const mailSchema = z.object({
  host: lineSchema.toLowerCase().refine(
    (host) => isIP(host) > 0 || /^[a-z\d_-]+(\.[a-z\d_-]+)*$/.test(host),
    rule("Give only the server's name, such as smtp.example.org."),
  ),
  port: lineSchema.refine((port) => /^([1-9]\d*)?$/.test(port) && Number(port) <= 65_535, PORT).default(""),
  security: z.enum(["starttls", "tls", "none"]),
  user: lineSchema.default(""),
  password: z.string().max(2000).overwrite((text) => text.toWellFormed()).default(""),
  from: lineSchema.default(""),
  anyway: z.string().optional(),
});

/** What the form shows, which is all but the password. */
export type MailFields = Record<"host" | "port" | "security" | "user" | "from", string>;

export function mailFields({ SMTP_URL, MAIL_FROM = "" }: Config): MailFields {
  if (!SMTP_URL) return { host: "", port: "", security: "starttls", user: "", from: MAIL_FROM };
  const { host = "", port = "", secure, requireTLS, auth } = smtpServer(SMTP_URL);
  const security = secure ? "tls" : requireTLS ? "starttls" : "none";
  return { host, port: String(port), security, user: auth?.user ?? "", from: MAIL_FROM };
}

/** Sends the owner a test mail with the settings in use. */
export async function tryMail(platform: Platform, me: SignedIn): Promise<Finding[]> {
  return platform.savedSettings.unreadable.includes("SMTP_PASSWORD")
    ? [fault(msg("The saved password cannot be read. Enter it again."))]
    : [await sendTestMail(platform, platform.config, me)];
}

export async function connectMail(platform: Platform, me: SignedIn, input: unknown): Promise<Attempt> {
  const { savedSettings } = platform;
  const typed = parseInput(mailSchema, input);
  const ownFrom = !savedSettings.isFixed("MAIL_FROM");
  if (ownFrom && !isDeliverable(/<(.*)>$/.exec(typed.from)?.[1] ?? typed.from)) {
    throw invalidField("from", msg("Give the address that mail comes from, such as tickets@example.org."));
  }
  if (typed.password && !typed.user) throw invalidField("user", msg("A password needs a user name."));
  if (typed.password) requireVault(platform, "password");
  await beginChange(platform, me, "SMTP_URL", input);

  const address = addressOf(typed);
  // Otherwise whoever can change the server could have the password sent to one of their own.
  const kept = address === savedSettings.values.SMTP_URL ? savedSettings.values.SMTP_PASSWORD : undefined;
  const changes = {
    SMTP_URL: address,
    SMTP_PASSWORD: typed.password || kept || null,
    ...ownFrom && { MAIL_FROM: typed.from },
  };
  const findings = typed.user && !changes.SMTP_PASSWORD
    ? [
      fault(
        msg("Enter the mail server's password. A saved one is cleared when the server or the user changes."),
      ),
    ]
    : [await sendTestMail(platform, savedSettings.preview(changes), me)];
  if (hasFault(findings) && !typed.anyway) return { saved: false, findings };
  await save(platform, me, changes, {
    action: "connected mail",
    subject: typed.host,
    details: ownFrom ? { address: typed.from } : {},
  });
  // A quota that was used up may have been another server's.
  await resumeMail(platform);
  return { saved: true, findings };
}

export async function disconnectMail(platform: Platform, me: SignedIn, input: unknown): Promise<Attempt> {
  await beginChange(platform, me, "SMTP_URL", input);
  const act = { action: "disconnected mail", subject: mailFields(platform.config).host };
  await save(platform, me, { SMTP_URL: null, SMTP_PASSWORD: null }, act);
  return { saved: true, findings: [] };
}

function addressOf({ host, port, security, user }: z.output<typeof mailSchema>): string {
  const scheme = security === "tls" ? "smtps" : "smtp";
  const account = user && `${encodeURIComponent(user)}@`;
  const query = security === "starttls" ? "?requireTLS=true" : "";
  return `${scheme}://${account}${isIP(host) === 6 ? `[${host}]` : host}:${
    port || USUAL_PORTS[security]
  }${query}`;
}

async function sendTestMail(platform: Platform, config: Config, me: SignedIn): Promise<Finding> {
  const t = platform.languages.staffTranslator(platform.languages.choose());
  const subject = t("Your mail server works");
  const content = {
    language: t.language,
    heading: subject,
    paragraphs: [
      t("You asked for this test at {site}. Tickets go out the same way.", { site: config.BASE_URL }),
    ],
    facts: [],
    attachments: [],
  };
  const mail = { id: crypto.randomUUID(), to: asciiAddress(me.label) || me.label, subject, content };
  return await tryMailServer(config, await packMail(platform, config.MAIL_FROM ?? "", mail, []));
}
