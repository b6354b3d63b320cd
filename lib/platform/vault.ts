import { Buffer } from "node:buffer";
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { join } from "node:path";
import type { Config } from "./config.ts";
import { lockFile } from "./embedded/locks.ts";
import { randomSecret } from "./secrets.ts";

const PREFIX = "sealed:1:";
const CIPHER = "aes-256-gcm";
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

export function isSealed(stored: string): boolean {
  return stored.startsWith(PREFIX);
}

/** Encrypts secrets under a key that is in neither the database nor its backups. */
export class Vault {
  /** Null with an outside database, whose processes need not share a disk. Its text is a good SECRET_KEY. */
  readonly keyFile: string | null;
  readonly #setting: string | undefined;
  #fileKey: string | undefined;

  constructor({ SECRET_KEY, DATABASE_URL, DATA_DIR }: Config) {
    this.#setting = SECRET_KEY;
    this.keyFile = DATABASE_URL ? null : join(DATA_DIR, "secret.key");
  }

  get canSeal(): boolean {
    return this.#setting !== undefined || this.keyFile !== null;
  }

  /** What is sealed for one `purpose` opens for no other. */
  async seal(purpose: string, secret: string): Promise<string> {
    const nonce = randomBytes(NONCE_BYTES);
    const key = this.#setting ?? await this.#ensureKeyFile();
    const cipher = createCipheriv(CIPHER, derive(key, purpose), nonce);
    const body = Buffer.concat([cipher.update(secret, "utf8"), cipher.final()]);
    return PREFIX + Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64url");
  }

  /** Null if the key is missing or another. What was never sealed comes back as it is. */
  async open(purpose: string, stored: string): Promise<string | null> {
    if (!isSealed(stored)) return stored;
    return decrypt(this.#setting, purpose, stored) ?? decrypt(await this.#readKeyFile(), purpose, stored);
  }

  /** A replacement for a secret that is in the clear, or under the key file although there is a SECRET_KEY. */
  async reseal(purpose: string, stored: string): Promise<string | null> {
    const isCurrent = isSealed(stored) &&
      (!this.#setting || decrypt(this.#setting, purpose, stored) !== null);
    if (isCurrent || !this.canSeal) return null;
    const secret = await this.open(purpose, stored);
    return secret === null ? null : await this.seal(purpose, secret);
  }

  /** A missing file is looked for again each time, since another process may have made it. */
  async #readKeyFile(): Promise<string | undefined> {
    if (!this.keyFile) return undefined;
    return this.#fileKey ??= (await Deno.readTextFile(this.keyFile).catch(() => "")).trim() || undefined;
  }

  async #ensureKeyFile(): Promise<string> {
    if (!this.keyFile) throw new Error("With DATABASE_URL, nothing can be encrypted without SECRET_KEY.");
    using _turn = await lockFile(`${this.keyFile}.lock`, "exclusive");
    using file = await Deno.open(this.keyFile, { create: true, append: true, mode: 0o600 });
    if ((await Deno.readTextFile(this.keyFile)).trim() === "") {
      await Deno.writeTextFile(this.keyFile, `${randomSecret()}\n`);
      await file.sync();
    }
    return this.#fileKey = (await Deno.readTextFile(this.keyFile)).trim();
  }
}

function derive(key: string, purpose: string): Buffer {
  return Buffer.from(hkdfSync("sha256", key, "usher", purpose, 32));
}

function decrypt(key: string | undefined, purpose: string, stored: string): string | null {
  if (!key) return null;
  const bytes = Buffer.from(stored.slice(PREFIX.length), "base64url");
  try {
    const decipher = createDecipheriv(CIPHER, derive(key, purpose), bytes.subarray(0, NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()])
      .toString();
  } catch {
    return null;
  }
}
