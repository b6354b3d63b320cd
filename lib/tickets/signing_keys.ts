import { createPrivateKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import { calculateJwkThumbprint, type JWK } from "jose";
import type { Database, Reader } from "@/lib/platform/database.ts";
import { sharedSecret } from "@/lib/platform/secrets.ts";

/** The name in `secrets` of the key that an installation starts with. */
export const FIRST_KEY = "ticket signing key";
const KEY_ID_LENGTH = 8;

/** A row of `signing_keys`. */
export interface StoredKey {
  number: number;
  privateKey: string;
  signsFrom: Date | null;
  distrustedAt: Date | null;
}

export interface SigningKey extends Omit<StoredKey, "privateKey"> {
  kid: string;
  privateKey: KeyObject;
  publicKey: JWK;
}

export function generateKey(): string {
  return JSON.stringify(generateKeyPairSync("ed25519").privateKey.export({ format: "jwk" }));
}

/** The newest first. */
export function readStoredKeys(sql: Reader): Promise<StoredKey[]> {
  return sql<StoredKey[]>`select * from signing_keys order by number desc`;
}

/** All that there have been, the newest first. */
export async function readSigningKeys(db: Database): Promise<SigningKey[]> {
  const stored = await readStoredKeys(db.sql);
  if (stored.length > 0) return await Promise.all(stored.map(importKey));
  const privateKey = await sharedSecret(db, FIRST_KEY, generateKey);
  return [await importKey({ number: 1, privateKey, signsFrom: null, distrustedAt: null })];
}

/** Of trusted keys, newest first, the newest whose time has come. If this clock has been put back, the oldest. */
export function signerAmong<Key extends Pick<StoredKey, "signsFrom">>(trusted: Key[]): Key {
  return trusted.find(({ signsFrom }) => !signsFrom || signsFrom.getTime() <= Date.now()) ?? trusted.at(-1)!;
}

async function importKey(stored: StoredKey): Promise<SigningKey> {
  const key: JWK = JSON.parse(stored.privateKey);
  const kid = (await calculateJwkThumbprint(key)).slice(0, KEY_ID_LENGTH);
  return {
    ...stored,
    kid,
    privateKey: createPrivateKey({ key: { ...key }, format: "jwk" }),
    publicKey: { kty: key.kty, crv: key.crv, x: key.x, kid, alg: "EdDSA", use: "sig" },
  };
}
