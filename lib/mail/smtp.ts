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

const KEPT_AT_ONCE = 8;

/** The venue's mail server, whichever that is just now, and its limits. */
export class Smtp {
  /** The last is in use. The others finish what they were given. */
  readonly #pools: SmtpPool[] = [];
  readonly #pace: MailPace;
  #url: string | undefined;

  constructor(private readonly platform: Platform) {
    this.#pace = new MailPace(platform);
    this.#followSettings();
    platform.savedSettings.onChange(() => this.#followSettings());
  }

  get isConnected(): boolean {
    return this.platform.config.SMTP_URL !== undefined;
  }

  get #pool(): SmtpPool {
    return this.#pools.at(-1)!;
  }

  /** How many mails of a kind are worth having in hand: a mail is worded when it is taken up, not when it leaves. */
  async atOnce(): Promise<number> {
    if (!this.isConnected) return KEPT_AT_ONCE;
    // Mail waits for the password to be entered again, instead of dying of refusals.
    if (this.platform.savedSettings.unreadable.includes("SMTP_PASSWORD")) return 0;
    const pause = await getMailPause(this.platform);
    if (pause) return pause.tryAt.getTime() <= Date.now() ? 1 : 0;
    return Math.min(Math.ceil(2 * this.#pace.perSecond), 3 * this.platform.config.OUTSIDE_CONCURRENCY, 200);
  }

  /** How many mails of a mailing may be in hand: a quarter of the connections, and a quarter second of the pace. */
  async spare(): Promise<number> {
    if (!this.isConnected) return 2 * KEPT_AT_ONCE;
    const share = Math.floor(Math.min(this.#pool.size(), this.#pace.perSecond) / 4);
    return Math.min(await this.atOnce(), Math.max(share, 1));
  }

  async send(mail: Mail, { urgent, stopping, attach }: Sending): Promise<void> {
    const { platform } = this;
    const [pool, from] = [this.#pool, platform.config.MAIL_FROM!];
    const isTrial = await getMailPause(platform) !== null;
    if (isTrial && !await claimTrial(platform)) throw new Postponed("its place");
    if (pool.isDown()) throw new Error("Mail is paused, because the mail server keeps failing.");
    const parcel = await packMail(platform, from, mail, await attach?.() ?? []);
    await pool.inTurn(urgent, stopping, async () => {
      await this.#pace.turn({ urgent, signal: stopping });
      if (pool.isRetired || (!isTrial && await getMailPause(platform))) throw new Postponed("its place");
      stopping.throwIfAborted();
      await pool.send(parcel).catch(async (error) => Promise.reject(await this.#heed(error, isTrial)));
    });
    await this.#pace.taken();
    // The mail has gone, so its job must not fail. If the pause stays, the next trial ends it.
    if (isTrial) {
      await resumeMail(platform).catch((error) => platform.log.warn("mail stays paused", { error }));
    }
  }

  close(): void {
    for (const pool of this.#pools) pool.close();
  }

  #followSettings(): void {
    const url = this.platform.config.SMTP_URL;
    if (url === this.#url) return;
    this.#url = url;
    this.#pools.at(-1)?.retire();
    if (url) this.#pools.push(new SmtpPool(this.platform, url));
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

export async function packMail(
  platform: Platform,
  from: string,
  { id, to, subject, content }: Mail,
  files: Download[],
): Promise<Parcel> {
  const brand = await getBrand(platform);
  return pack({
    messageId: `<${id}@${new URL(platform.config.BASE_URL).hostname}>`,
    from: from.includes("<") ? from : { name: brand.name, address: from },
    to,
    subject,
    text: mailText(content, brand),
    html: mailHtml(content, brand, platform),
    files,
  });
}
