// Each error names the setting at fault, and never quotes it.
import { Buffer } from "node:buffer";
import { createPrivateKey, createPublicKey, type KeyObject, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { importPKCS8 } from "jose";
import { z } from "zod";
import { type Config, isFileSetting, type WALLET_FILES } from "@/lib/platform/config.ts";

type FileSetting = (typeof WALLET_FILES)[number];

export interface AppleKeys {
  passTypeIdentifier: string;
  teamIdentifier: string;
  /** As PEM. */
  certificates: { signerCert: string; signerKey: string; wwdr: string };
  /** Of the two certificates, the one that ends first. */
  expiry: { setting: FileSetting; at: Date };
}

export interface GoogleKeys {
  issuerId: string;
  email: string;
  key: CryptoKey;
}

/** Staff are warned of a certificate that ends so soon. */
export const RENEW_WITHIN_MS = 30 * 86_400_000;

const serviceAccountSchema = z.object({ client_email: z.string().min(1), private_key: z.string() });

export function readAppleKeys(config: Config): AppleKeys | null {
  if (!config.APPLE_WALLET_CERTIFICATE) return null;
  const own = readCertificate(config, "APPLE_WALLET_CERTIFICATE");
  const issuer = readCertificate(config, "APPLE_WALLET_WWDR");
  const key = readAppleKey(config);
  const [passTypeIdentifier, teamIdentifier] = ["UID", "OU"].map((name) =>
    new RegExp(`^${name}=(.+)$`, "im").exec(own.subject)?.[1]
  );
  if (!passTypeIdentifier?.startsWith("pass.") || !teamIdentifier) {
    throw new Error("APPLE_WALLET_CERTIFICATE must be a Pass Type ID certificate, and is of another kind.");
  }
  if (own.publicKey.export({ format: "jwk" }).n !== createPublicKey(key).export({ format: "jwk" }).n) {
    throw new Error("APPLE_WALLET_KEY must be the key of APPLE_WALLET_CERTIFICATE, and is another.");
  }
  if (!own.verify(issuer.publicKey)) {
    throw new Error(
      "APPLE_WALLET_WWDR must be the certificate that issued APPLE_WALLET_CERTIFICATE: " +
        `${own.issuer.replaceAll("\n", ", ")}.`,
    );
  }
  const [ownEnd, issuerEnd] = [new Date(own.validTo), new Date(issuer.validTo)];
  return {
    passTypeIdentifier,
    teamIdentifier,
    certificates: { signerCert: own.toString(), signerKey: pemOf(key), wwdr: issuer.toString() },
    expiry: issuerEnd < ownEnd
      ? { setting: "APPLE_WALLET_WWDR", at: issuerEnd }
      : { setting: "APPLE_WALLET_CERTIFICATE", at: ownEnd },
  };
}

export async function readGoogleKeys(config: Config): Promise<GoogleKeys | null> {
  if (!config.GOOGLE_WALLET_ISSUER_ID) return null;
  const text = contentsOf(config, "GOOGLE_WALLET_KEY").toString();
  try {
    const account = serviceAccountSchema.parse(JSON.parse(text));
    const key = await importPKCS8(account.private_key, "RS256");
    return { issuerId: config.GOOGLE_WALLET_ISSUER_ID, email: account.client_email, key };
  } catch {
    throw new Error(
      "GOOGLE_WALLET_KEY must be a service account's JSON key, with client_email and private_key.",
    );
  }
}

function readCertificate(config: Config, setting: FileSetting): X509Certificate {
  const contents = contentsOf(config, setting);
  try {
    return new X509Certificate(contents);
  } catch {
    throw new Error(`${setting} must be a certificate, as a .cer or .pem file.`);
  }
}

function readAppleKey(config: Config): KeyObject {
  const contents = contentsOf(config, "APPLE_WALLET_KEY").toString();
  // A key that comes out of a .p12 file has notes in front.
  const key = /-----BEGIN [A-Z ]*PRIVATE KEY-----.*?-----END [A-Z ]*PRIVATE KEY-----/s.exec(contents)?.[0] ??
    "";
  const isLocked = key.includes("ENCRYPTED");
  try {
    return createPrivateKey({ key, passphrase: isLocked ? config.APPLE_WALLET_KEY_PASSWORD : undefined });
  } catch {
    throw new Error(
      isLocked
        ? "APPLE_WALLET_KEY_PASSWORD must be the password that opens APPLE_WALLET_KEY."
        : "APPLE_WALLET_KEY must be a private key, as a .pem file.",
    );
  }
}

function pemOf(key: KeyObject): string {
  return key.export({ format: "pem", type: "pkcs1" }).toString();
}

function contentsOf(config: Config, setting: FileSetting): Buffer {
  const value = config[setting]!;
  try {
    return isFileSetting(value) ? readFileSync(value) : Buffer.from(value);
  } catch {
    throw new Error(`${setting} must name a file that Usher can read, or hold that file's text.`);
  }
}
