import { Buffer } from "node:buffer";
import { createPrivateKey, generateKeyPairSync, type KeyObject, sign } from "node:crypto";
import { calculateJwkThumbprint, compactVerify, createLocalJWKSet, type JWK } from "jose";
import { z } from "zod";
import type { Database } from "@/lib/platform/database.ts";
import { sharedSecret } from "@/lib/platform/secrets.ts";
import { ShortCodes } from "./short_codes.ts";

/**
 * What a code says: the ticket, its event, and whether it was sold in test mode. Nothing personal.
 * lib/door/keyboard/ relies on the order of these, and of the header's fields.
 */
const claimsSchema = z.object({ jti: z.string(), evt: z.int(), test: z.boolean() });
export type TicketClaims = z.output<typeof claimsSchema>;

/** In place of an event's id, in the code of a season's pass. Its `jti` is then the pass's id. */
export const PASS_EVENT = 0;

const KEY_ID_LENGTH = 8;

function base64url(value: object): string {
  return Buffer.from(JSON.stringify(value)).toString("base64url");
}

/** Signs and checks ticket codes: compact JWS with Ed25519. Signing is deterministic, so codes are not stored. */
export class TicketCodes {
  /** What /.well-known/jwks.json serves. */
  readonly jwks: { keys: JWK[] };
  readonly #header: string;
  readonly #publicKeys: ReturnType<typeof createLocalJWKSet>;

  private constructor(private readonly privateKey: KeyObject, publicKey: JWK, readonly short: ShortCodes) {
    this.jwks = { keys: [publicKey] };
    this.#header = base64url({ alg: publicKey.alg, kid: publicKey.kid });
    this.#publicKeys = createLocalJWKSet(this.jwks);
  }

  static async open(db: Database): Promise<TicketCodes> {
    const generate = (): string =>
      JSON.stringify(generateKeyPairSync("ed25519").privateKey.export({ format: "jwk" }));
    const key: JWK = JSON.parse(await sharedSecret(db, "ticket signing key", generate));
    const kid = (await calculateJwkThumbprint(key)).slice(0, KEY_ID_LENGTH);
    const publicKey = { kty: key.kty, crv: key.crv, x: key.x, kid, alg: "EdDSA", use: "sig" };
    const privateKey = createPrivateKey({ key: { ...key }, format: "jwk" });
    return new TicketCodes(privateKey, publicKey, await ShortCodes.open(db));
  }

  sign(ticket: { id: string; eventId: number }, testMode: boolean): string {
    const claims: TicketClaims = { jti: ticket.id, evt: ticket.eventId, test: testMode };
    const signed = `${this.#header}.${base64url(claims)}`;
    return `${signed}.${this.signatureOf(signed)}`;
  }

  /** jose signs only through WebCrypto, whose round trip to another thread costs more than the signature. */
  signatureOf(signed: string): string {
    return sign(null, Buffer.from(signed), this.privateKey).toString("base64url");
  }

  /** Null unless this installation signed the code. Whether the ticket is still valid is in the database. */
  async verify(code: string): Promise<TicketClaims | null> {
    try {
      const { payload } = await compactVerify(code.trim(), this.#publicKeys, { algorithms: ["EdDSA"] });
      return claimsSchema.parse(JSON.parse(new TextDecoder().decode(payload)));
    } catch {
      return null;
    }
  }
}
