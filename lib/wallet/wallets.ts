import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import type { OrderServices } from "@/lib/orders/order.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { overloaded } from "@/lib/platform/refusal.ts";
import { WorkThread } from "@/lib/platform/work_thread.ts";
import { type AppleKeys, type GoogleKeys, readAppleKeys, readGoogleKeys } from "./keys.ts";
import type { PassJob, PassResult } from "./pass_worker.ts";

export interface WalletServices extends OrderServices {
  wallets: Wallets;
}

export interface WalletOffer {
  apple: boolean;
  google: boolean;
}

const MAX_WAITING = 24;
/** Passes are fetched in bursts, and the thread holds tens of megabytes. */
const IDLE_MS = 30_000;

/** The venue's keys for the phones' wallets, and the thread that signs Apple's passes. */
export class Wallets {
  readonly #thread = new WorkThread<PassJob, PassResult>(new URL("./pass_worker.ts", import.meta.url));
  readonly #line = bulkhead(1, MAX_WAITING);
  #idleTimer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(readonly apple: AppleKeys | null = null, readonly google: GoogleKeys | null = null) {}

  /** A wrong key throws. One that has only expired must not keep a server from starting, and selling. */
  static async open({ config, log }: Platform): Promise<Wallets> {
    const wallets = new Wallets(readAppleKeys(config), await readGoogleKeys(config));
    if (wallets.apple && !wallets.offer.apple) {
      const { setting, at } = wallets.apple.expiry;
      log.warn(`${setting} has expired, so Apple Wallet is not offered`, { at: at.toISOString() });
    }
    return wallets;
  }

  get offer(): WalletOffer {
    return { apple: !!this.apple && this.apple.expiry.at.getTime() > Date.now(), google: !!this.google };
  }

  /** Refuses as overloaded when too many are waiting. */
  async sign(job: PassJob): Promise<Uint8Array<ArrayBuffer>> {
    const result = await this.#line.execute(async () => {
      if (this.#closed) throw overloaded();
      clearTimeout(this.#idleTimer);
      const result = await this.#thread.ask(job);
      if (!this.#closed) this.#idleTimer = setTimeout(() => this.#thread.end("it was idle"), IDLE_MS);
      return result;
    }).catch((error: unknown) => {
      throw isBulkheadRejectedError(error) ? overloaded() : error;
    });
    if ("failure" in result) throw new Error(`A pass could not be made: ${result.failure}`);
    return result.bundle;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#idleTimer);
    this.#thread.end("the server is stopping");
  }
}
