import { Buffer } from "node:buffer";
import { createTransport } from "nodemailer";
import { getBrand } from "@/lib/brand/brand.ts";
import { PermanentFailure } from "@/lib/platform/jobs.ts";
import type { Guard } from "@/lib/platform/outside.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Download } from "@/lib/pdf/download.ts";
import type { Mail } from "./mail.ts";
import { mailHtml, mailText } from "./render.tsx";

type SmtpError = Error & { code?: string; responseCode?: number };

const SERVICE_CLOSING = 421;

/** Null without SMTP_URL. */
export function createSmtp(platform: Platform): Smtp | null {
  const { SMTP_URL, MAIL_FROM } = platform.config;
  return SMTP_URL && MAIL_FROM ? new Smtp(platform, SMTP_URL, MAIL_FROM) : null;
}

/** The venue's mail server. Connections are opened when needed, and shared. */
export class Smtp {
  readonly #transport: ReturnType<typeof createTransport>;
  readonly #guard: Guard;

  constructor(private readonly platform: Platform, url: string, private readonly from: string) {
    const { OUTSIDE_CONCURRENCY, OUTSIDE_TIMEOUT_MS } = platform.config;
    this.#transport = createTransport({
      url,
      pool: true,
      // The guard queues and retries. A mail that also waited in the pool could leave after its attempt was given up.
      maxConnections: OUTSIDE_CONCURRENCY,
      maxRequeues: 0,
      connectionTimeout: OUTSIDE_TIMEOUT_MS,
      greetingTimeout: OUTSIDE_TIMEOUT_MS,
      socketTimeout: OUTSIDE_TIMEOUT_MS,
      disableFileAccess: true,
      disableUrlAccess: true,
    });
    this.#guard = platform.outside.guard("Mail", (error) => !concernsOneMail(error));
  }

  /** `attach` is not called while the server is known to be down, which spares making a PDF for nothing. */
  async send({ id, to, subject, content }: Mail, attach: () => Promise<Download[]>): Promise<void> {
    if (this.#guard.isOpen()) throw new Error("Mail is paused, because the mail server keeps failing.");
    const { BASE_URL } = this.platform.config;
    const [brand, files] = await Promise.all([getBrand(this.platform), attach()]);
    const message = {
      messageId: `<${id}@${new URL(BASE_URL).hostname}>`,
      from: this.from.includes("<") ? this.from : { name: brand.name, address: this.from },
      to: { name: "", address: to },
      subject,
      text: mailText(content, brand),
      html: mailHtml(content, brand, this.platform.config),
      headers: { "Auto-Submitted": "auto-generated" },
      attachments: files.map(({ bytes, ...file }) => ({ ...file, content: Buffer.from(bytes) })),
    };
    await this.#guard.call(() => this.#transport.sendMail(message)).catch((error: SmtpError) => {
      throw concernsOneMail(error) && (error.responseCode ?? 500) >= 500
        ? new PermanentFailure(error.message)
        : error;
    });
  }

  close(): void {
    this.#transport.close();
  }
}

/** A full or unknown mailbox says nothing of the server's health, and must not open its breaker. */
function concernsOneMail({ code, responseCode }: SmtpError): boolean {
  return (code === "EENVELOPE" || code === "EMESSAGE") && responseCode !== SERVICE_CLOSING;
}
