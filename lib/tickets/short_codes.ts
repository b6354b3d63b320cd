import { hash } from "node:crypto";
import type { Database } from "@/lib/platform/database.ts";
import { sharedSecret } from "@/lib/platform/secrets.ts";

/** Where to look for a code's ticket. */
export interface Locator {
  /** What is left of its event's id, divided by `EVENT_CYCLE`. */
  eventRemainder: number;
  /** The three hex digits of its id that follow the event's. */
  idDigits: string;
}

// Issued codes depend on all of these, so they never change.
export const EVENT_CYCLE = 2000;
const ID_VALUES = 16 ** 3;
const HEAD = { digits: 7, least: 1_000_000, values: 9_000_000 };
const TAIL_DIGITS = 11;

/**
 * A ticket's 18 digits, which are worked out and never stored. The last 11 are a keyed hash of its id. The first 7
 * say where the id lies in the primary key, masked by a keyed hash of the rest, so finding it takes no index.
 * Without the secret, all 18 are as good as random, even to somebody who knows the id.
 */
export class ShortCodes {
  constructor(private readonly secret: string) {}

  /** The secret is not the signing key, so that replacing one leaves the other's codes alone. */
  static async open(db: Database): Promise<ShortCodes> {
    return new ShortCodes(await sharedSecret(db, "short code secret"));
  }

  /** Of a ticket's id or a season pass's. */
  of(id: string): string {
    const tail = String(this.#below(10 ** TAIL_DIGITS, `ticket ${id}`)).padStart(TAIL_DIGITS, "0");
    const place = parseInt(id.slice(0, 8), 16) % EVENT_CYCLE * ID_VALUES + parseInt(id.slice(9, 12), 16);
    return `${HEAD.least + (place + this.#mask(tail)) % HEAD.values}${tail}`;
  }

  /** Any 18 digits lead somewhere. Only `of` can tell whether a ticket found there has this code. */
  locate(code: string): Locator {
    const head = Number(code.slice(0, HEAD.digits)) - HEAD.least;
    const place = (head - this.#mask(code.slice(HEAD.digits)) + HEAD.values) % HEAD.values;
    return {
      eventRemainder: Math.floor(place / ID_VALUES),
      idDigits: (place % ID_VALUES).toString(16).padStart(3, "0"),
    };
  }

  /** For the hashes that the event's doors hold. */
  saltFor(eventId: number): string {
    return this.#keyed(`salt ${eventId}`).slice(0, 32);
  }

  #mask(tail: string): number {
    return this.#below(HEAD.values, `mask ${tail}`);
  }

  #below(limit: number, text: string): number {
    return Number(BigInt(`0x${this.#keyed(text).slice(0, 24)}`) % BigInt(limit));
  }

  /** SHA-3 is safe with the key simply in front, which spares every checkout the cost of HMAC. */
  #keyed(text: string): string {
    return hash("sha3-256", `${this.secret} ${text}`);
  }
}
