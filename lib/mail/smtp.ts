import { getBrand } from "@/lib/brand/brand.ts";
import { PermanentFailure, Postponed } from "@/lib/platform/job_kind.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Download } from "@/lib/pdf/download.ts";
import type { Mail } from "./mail.ts";
import { MailPace } from "./mail_pace.ts";
import { pack, type Parcel } from "./mime.ts";
import { claimTrial, getMailPause, pauseMail, resumeMail, tryMailNow } from "./pause.ts";
import { mailHtml, mailText } from "./render.tsx";
import { SmtpPool } from "./smtp_pool.ts";
import { concernsOneMail, limitIn, replyOf, type SmtpError } from "./smtp_replies.ts";

export interface Sending {
  /** Somebody is waiting for it, so it goes before any backlog. */
  urgent: boolean;
  /** Gives up a mail that has not begun to leave. */
  stopping: AbortSignal;
  /** Not called while mail cannot go, which spares making a PDF for nothing. */
  attach?: () => Promise<Download[]>;
}

/** Null without SMTP_URL. */
export function createSmtp(platform: Platform): Smtp | null {
  const { SMTP_URL, MAIL_FROM } = platform.config;
  return SMTP_URL && MAIL_FROM ? new Smtp(platform, SMTP_URL, MAIL_FROM) : null;
}

/** The venue's mail server, and its limits. */
export class Smtp {
  readonly #pool: SmtpPool;
  readonly #pace: MailPace;

  constructor(private readonly platform: Platform, url: string, private readonly from: string) {
    this.#pool = new SmtpPool(platform, url);
    this.#pace = new MailPace(platform);
  }

  /** How many mails of a kind are worth having in hand: a mail is worded when it is taken up, not when it leaves. */
  async atOnce(): Promise<number> {
    const pause = await getMailPause(this.platform);
    if (pause) return pause.tryAt.getTime() <= Date.now() ? 1 : 0;
    return Math.min(Math.ceil(2 * this.#pace.perSecond), 3 * this.platform.config.OUTSIDE_CONCURRENCY, 200);
  }

  /** How many mails of a mailing may be in hand: a quarter of the connections, and a quarter second of the pace. */
  async spare(): Promise<number> {
    const share = Math.floor(Math.min(this.#pool.size(), this.#pace.perSecond) / 4);
    return Math.min(await this.atOnce(), Math.max(share, 1));
  }

  async send(mail: Mail, { urgent, stopping, attach }: Sending): Promise<void> {
    const { platform } = this;
    const isTrial = await getMailPause(platform) !== null;
    if (isTrial && !await claimTrial(platform)) throw new Postponed("its place");
    if (this.#pool.isDown()) throw new Error("Mail is paused, because the mail server keeps failing.");
    const parcel = await this.#pack(mail, await attach?.() ?? []);
    await this.#pool.inTurn(urgent, stopping, async () => {
      await this.#pace.turn({ urgent, signal: stopping });
      if (!isTrial && await getMailPause(platform)) throw new Postponed("its place");
      stopping.throwIfAborted();
      await this.#pool.send(parcel).catch(async (error) => Promise.reject(await this.#heed(error, isTrial)));
    });
    await this.#pace.taken();
    // The mail has gone, so its job must not fail. If the pause stays, the next trial ends it.
    if (isTrial) {
      await resumeMail(platform).catch((error) => platform.log.warn("mail stays paused", { error }));
    }
  }

  close(): void {
    this.#pool.close();
  }

  async #pack({ id, to, subject, content }: Mail, files: Download[]): Promise<Parcel> {
    const { config } = this.platform;
    const brand = await getBrand(this.platform);
    return pack({
      messageId: `<${id}@${new URL(config.BASE_URL).hostname}>`,
      from: this.from.includes("<") ? this.from : { name: brand.name, address: this.from },
      to,
      subject,
      text: mailText(content, brand),
      html: mailHtml(content, brand, this.platform),
      files,
    });
  }

  /** Does what a refusal asks for, and gives the error that the mail's job ends with. */
  async #heed(error: SmtpError, isTrial: boolean): Promise<Error> {
    const limit = limitIn(error);
    if (limit === "quota") {
      await pauseMail(this.platform, replyOf(error));
      // Should the reply be about this mail alone after all, the next trial is another's, and ends the pause.
      return new Postponed("the end");
    }
    if (limit) {
      if (limit === "connections") this.#pool.narrow();
      await this.#pace.refused(replyOf(error));
      return new Postponed("later");
    }
    if (!concernsOneMail(error)) return error;
    // A bad address says nothing of the quota.
    if (isTrial) await tryMailNow(this.platform);
    return (error.responseCode ?? 500) >= 500 ? new PermanentFailure(error.message) : error;
  }
}
