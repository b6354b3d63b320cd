import { Buffer } from "node:buffer";
import { sign } from "node:crypto";
import { compactVerify, createLocalJWKSet, type JWK } from "jose";
import { z } from "zod";
import { Follower } from "@/lib/platform/follower.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { ShortCodes } from "./short_codes.ts";
import { readSigningKeys, signerAmong, type SigningKey } from "./signing_keys.ts";

/**
 * What a code says: the ticket, its event, and whether it was sold in test mode. Nothing personal.
 * lib/door/keyboard/ relies on the order of these, and of the header's fields.
 */
const claimsSchema = z.object({ jti: z.string(), evt: z.int(), test: z.boolean() });
export type TicketClaims = z.output<typeof claimsSchema>;

/** In place of an event's id, in the code of a season's pass. Its `jti` is then the pass's id. */
export const PASS_EVENT = 0;

function base64url(value: object): string {
  return Buffer.from(JSON.stringify(value)).toString("base64url");
}

/** jose signs only through WebCrypto, whose round trip to another thread costs more than the signature. */
export function signatureOf(signed: string, { privateKey }: SigningKey): string {
  return sign(null, Buffer.from(signed), privateKey).toString("base64url");
}

/** Signs and checks ticket codes: compact JWS with Ed25519. Signing is deterministic, so codes are not stored. */
export class TicketCodes {
  readonly follower: Follower;
  /** Those that are trusted, the newest first. */
  #keys: SigningKey[] = [];
  #headers = new Map<SigningKey, string>();
  #publicKeys = createLocalJWKSet({ keys: [] });

  private constructor(platform: Platform, readonly short: ShortCodes) {
    this.follower = new Follower(platform, "signing-keys", async () => {
      this.#keys = (await readSigningKeys(platform.db)).filter((key) => !key.distrustedAt);
      this.#headers = new Map(this.#keys.map((key) => [key, base64url({ alg: "EdDSA", kid: key.kid })]));
      this.#publicKeys = createLocalJWKSet(this.jwks);
    });
  }

  static async open(platform: Platform): Promise<TicketCodes> {
    const codes = new TicketCodes(platform, await ShortCodes.open(platform.db));
    await codes.follower.start();
    return codes;
  }

  /** What /.well-known/jwks.json serves: every key that is trusted, the one that signs first. */
  get jwks(): { keys: JWK[] } {
    return { keys: [...new Set([signerAmong(this.#keys), ...this.#keys])].map((key) => key.publicKey) };
  }

  sign(ticket: { id: string; eventId: number }, testMode: boolean): string {
    const claims: TicketClaims = { jti: ticket.id, evt: ticket.eventId, test: testMode };
    const key = signerAmong(this.#keys);
    const signed = `${this.#headers.get(key)}.${base64url(claims)}`;
    return `${signed}.${signatureOf(signed, key)}`;
  }

  get trustedKeys(): readonly SigningKey[] {
    return this.#keys;
  }

  /** Null unless a trusted key signed the code. Whether the ticket is still valid is in the database. */
  async verify(code: string): Promise<TicketClaims | null> {
    try {
      const { payload } = await compactVerify(code.trim(), this.#publicKeys, { algorithms: ["EdDSA"] });
      return claimsSchema.parse(JSON.parse(new TextDecoder().decode(payload)));
    } catch {
      return null;
    }
  }
}
