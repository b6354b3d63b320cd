import { Batcher } from "@/lib/platform/batcher.ts";
import { asRefusal } from "@/lib/platform/database_errors.ts";
import { Unavailable } from "@/lib/platform/outside.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";
import { type Provider, Rejected, TooMany } from "@/lib/payments/provider.ts";
import {
  giveUpPage,
  keepTurn,
  notePages,
  type OpenedPage,
  type PageOutcome,
  readOutcomes,
  takeTurns,
  type Turn,
} from "./page_turns.ts";

/** How often the orders that this process has buyers waiting for are looked at, in case another opened them. */
const POLL_MS = 250;
/** Turns are taken only this far ahead of the pace, so that all processes keep to one order. */
const LOOKAHEAD_SECONDS = 0.15;

/**
 * Asks one provider for the pages of waiting card orders, oldest first and as fast as it allows. The turns are
 * in the database, so any process opens any order's page, whether or not its buyer is still connected.
 */
export class PageOpener {
  readonly #waiters = new Map<string, Set<(outcome: PageOutcome) => void>>();
  readonly #opening = new Map<string, Promise<void>>();
  readonly #noter: Batcher<OpenedPage, PageOutcome | undefined>;
  readonly #stopping = new AbortController();
  /** Of those being opened, how many have yet to be sent. */
  #unsent = 0;
  #taking: Promise<void> | undefined;
  /** False once a look has found no more turns, until there is reason to look again. */
  #mayHaveTurns = false;
  #poll: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly services: PaymentServices, private readonly provider: Provider) {
    this.#noter = new Batcher((pages) => {
      services.metrics.batchSize.observe({ kind: "pages" }, pages.length);
      return services.db.transaction(
        { idempotent: true, byIndex: true },
        (tx) => notePages(tx, services, pages),
      );
    });
  }

  /** How the order's turn ended, or undefined if it is still waiting after `patienceMs`. */
  wait(orderId: string, patienceMs: number): Promise<PageOutcome | undefined> {
    return new Promise((resolve) => {
      const waiters = this.#waiters.get(orderId) ?? new Set();
      const finish = (outcome?: PageOutcome): void => {
        clearTimeout(timer);
        waiters.delete(finish);
        if (waiters.size === 0) this.#waiters.delete(orderId);
        resolve(outcome);
      };
      const timer = setTimeout(finish, patienceMs);
      this.#waiters.set(orderId, waiters.add(finish));
      this.#pollSoon();
      this.wake();
    });
  }

  /** There may be turns to take. */
  wake(): void {
    this.#mayHaveTurns = true;
    this.#takeIfRoom();
  }

  /** Calls that have not left are dropped, and their orders keep their turns. */
  async stop(): Promise<void> {
    this.#stopping.abort();
    clearTimeout(this.#poll);
    await this.#taking;
    await Promise.all(this.#opening.values());
  }

  #takeIfRoom(): void {
    if (this.#taking || !this.#mayHaveTurns || this.#stopping.signal.aborted || this.provider.isDown()) {
      return;
    }
    const { OUTSIDE_CONCURRENCY } = this.services.config;
    const ahead = Math.min(
      Math.max(Math.ceil(this.provider.pace.perSecond * LOOKAHEAD_SECONDS), 2),
      2 * OUTSIDE_CONCURRENCY,
    );
    const room = Math.min(ahead - this.#unsent, OUTSIDE_CONCURRENCY + ahead - this.#opening.size);
    if (room < ahead / 2) return;
    this.#mayHaveTurns = false;
    this.#taking = takeTurns(this.services, this.provider.name, room).then((turns) => {
      this.#mayHaveTurns ||= turns.length === room;
      for (const turn of turns) this.#begin(turn);
    }).catch((error) => this.services.log.debug("could not take turns", { error })).finally(() => {
      this.#taking = undefined;
      this.#takeIfRoom();
    });
  }

  #begin(turn: Turn): void {
    const key = crypto.randomUUID();
    this.#opening.set(
      key,
      this.#open(turn).then((outcome) => this.#tell(outcome))
        .catch((error) =>
          this.services.log.warn("a payment page could not be noted", { reason: String(error) })
        )
        .finally(() => {
          this.#opening.delete(key);
          this.#takeIfRoom();
        }),
    );
  }

  async #open(turn: Turn): Promise<PageOutcome | undefined> {
    const { services, provider } = this;
    const giveUp = new AbortController();
    const dropUnsent = (): void => giveUp.abort();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const noLongerUnsent = (): void => {
      this.#stopping.signal.removeEventListener("abort", dropUnsent);
      this.#unsent--;
    };
    // The buyer waits for one timeout from their turn, however many retries fit into it.
    const onTurn = (): void => {
      if (timer !== undefined) return;
      timer = setTimeout(() => giveUp.abort(), services.config.OUTSIDE_TIMEOUT_MS);
      noLongerUnsent();
      this.#takeIfRoom();
    };
    this.#unsent++;
    this.#stopping.signal.addEventListener("abort", dropUnsent);
    let page: OpenedPage;
    try {
      page = { turn, ...await provider.open(turn, { signal: giveUp.signal, onTurn }) };
    } catch (error) {
      return await this.#fail(turn, error, timer !== undefined);
    } finally {
      if (timer === undefined) noLongerUnsent();
      clearTimeout(timer);
    }
    const outcome = await this.#noter.submit(page);
    if (outcome instanceof Refusal) throw outcome;
    return outcome;
  }

  /** Who has just come gets their hold back, to pay some other way. Who has waited long keeps their turn. */
  async #fail(turn: Turn, error: unknown, sent: boolean): Promise<PageOutcome | undefined> {
    const { services, provider } = this;
    const waitedLong = turn.waitedMs > services.config.OUTSIDE_TIMEOUT_MS;
    const ourFault = asRefusal(error)?.kind === "busy" || (!sent && this.#stopping.signal.aborted);
    if (error instanceof TooMany || ourFault || (waitedLong && error instanceof Unavailable)) {
      return void await keepTurn(services, turn);
    }
    services.log.warn("a payment could not be started", { provider: provider.name, reason: String(error) });
    return await giveUpPage(services, turn, error instanceof Rejected ? error.message : null);
  }

  #tell(outcome: PageOutcome | undefined): void {
    if (outcome) { for (const finish of [...this.#waiters.get(outcome.orderId) ?? []]) finish(outcome); }
  }

  #pollSoon(): void {
    if (this.#poll !== undefined || this.#waiters.size === 0 || this.#stopping.signal.aborted) return;
    this.#poll = setTimeout(async () => {
      const outcomes = await readOutcomes(this.services.db.sql, [...this.#waiters.keys()]).catch(() => []);
      for (const outcome of outcomes) this.#tell(outcome);
      this.#poll = undefined;
      this.#pollSoon();
    }, POLL_MS);
  }
}
