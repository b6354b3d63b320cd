import { Pace, type TurnOptions } from "@/lib/platform/pace.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** Without MAIL_PER_SECOND, the rate from which the search for the server's limit starts. */
const UNTOLD_PER_SECOND = 200;
/** By then a slowed pace has found its way back. */
const REMEMBER_MS = 60_000;

/** Paces mail over all processes. Without a setting it costs nothing until the server says "too many". */
export class MailPace {
  readonly #pace: Pace;
  #refusedAtMs = -Infinity;

  constructor(private readonly platform: Platform) {
    const perSecond = platform.config.MAIL_PER_SECOND ?? UNTOLD_PER_SECOND;
    this.#pace = new Pace(platform.db, { name: "mail", perSecond });
  }

  get perSecond(): number {
    return this.#applies() ? this.#pace.perSecond : Infinity;
  }

  async turn(options: TurnOptions): Promise<void> {
    if (this.#applies()) await this.#pace.turn(options);
  }

  async taken(): Promise<void> {
    await this.#pace.answered(false);
  }

  async refused(reply: string): Promise<void> {
    if (!this.#wasRefused()) {
      this.platform.log.warn("the mail server asks for mail to come more slowly", { reply });
    }
    this.#refusedAtMs = performance.now();
    await this.#pace.answered(true);
  }

  #applies(): boolean {
    return this.platform.config.MAIL_PER_SECOND !== undefined || this.#wasRefused();
  }

  #wasRefused(): boolean {
    return performance.now() < this.#refusedAtMs + REMEMBER_MS;
  }
}
