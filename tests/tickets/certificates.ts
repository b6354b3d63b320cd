// Keys of the kinds that Apple and Google issue, and a check of a pass that shares no code with its maker.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { generateKeyPairSync, hash, verify, X509Certificate } from "node:crypto";
import { unzipSync } from "fflate";
import forge from "node-forge";

export const PASS_TYPE = "pass.org.example.tickets";
export const TEAM = "TEAM123456";
const DAY_MS = 86_400_000;

export function rsaKeys() {
  return generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
}

export function walletKeys() {
  const [authority, own] = [rsaKeys(), rsaKeys()];
  const issuer = [{ name: "commonName", value: "Test authority" }];
  const issue = (subject: object[], publicKey: string, days: number) => {
    const certificate = forge.pki.createCertificate();
    certificate.publicKey = forge.pki.publicKeyFromPem(publicKey);
    certificate.serialNumber = subject === issuer ? "01" : "02";
    certificate.validity.notBefore = new Date(Date.now() - 10 * DAY_MS);
    certificate.validity.notAfter = new Date(Date.now() + days * DAY_MS);
    certificate.setSubject(subject);
    certificate.setIssuer(issuer);
    certificate.sign(forge.pki.privateKeyFromPem(authority.privateKey), forge.md.sha256.create());
    return forge.pki.certificateToPem(certificate) as string;
  };
  const subject = [
    { type: "0.9.2342.19200300.100.1.1", value: PASS_TYPE },
    { name: "commonName", value: `Pass Type ID: ${PASS_TYPE}` },
    { name: "organizationalUnitName", value: TEAM },
  ];
  return {
    publicKey: own.publicKey,
    otherKey: authority.privateKey,
    expired: issue(subject, own.publicKey, -1),
    settings: {
      APPLE_WALLET_CERTIFICATE: issue(subject, own.publicKey, 365),
      APPLE_WALLET_KEY: own.privateKey,
      APPLE_WALLET_WWDR: issue(issuer, authority.publicKey, 3650),
      GOOGLE_WALLET_ISSUER_ID: "3388000000012345678",
      GOOGLE_WALLET_KEY: JSON.stringify({
        client_email: "wallet-passes@harbour-theatre-123456.iam.gserviceaccount.com",
        private_key: own.privateKey,
      }),
    },
  };
}

interface Der {
  tag: number;
  whole: Buffer;
  contents: Buffer;
}

function itemsOf(bytes: Buffer): Der[] {
  if (bytes.length === 0) return [];
  const extra = bytes[1] & 0x80 ? bytes[1] & 0x7f : 0;
  const end = 2 + extra + (extra ? bytes.readUIntBE(2, extra) : bytes[1]);
  const item = { tag: bytes[0], whole: bytes.subarray(0, end), contents: bytes.subarray(2 + extra, end) };
  return [item, ...itemsOf(bytes.subarray(end))];
}

function inside({ contents }: Der) {
  return itemsOf(contents);
}

/** A detached signature by RFC 5652, over attributes that hold the manifest's digest. */
function checkSignature(signature: Uint8Array, manifest: Uint8Array, publicKey: string) {
  const signedData = inside(inside(inside(itemsOf(Buffer.from(signature))[0])[1])[0]);
  const chain = inside(signedData.find(({ tag }) => tag === 0xa0)!).map(({ whole }) =>
    new X509Certificate(whole)
  );
  assert.deepEqual(chain.map(({ subject }) => subject.includes(PASS_TYPE)).sort(), [false, true]);
  const signer = inside(inside(signedData.at(-1)!)[0]);
  const attributes = signer.find(({ tag }) => tag === 0xa0)!;
  const digest =
    inside(attributes).map((one) => inside(inside(one)[1])[0]).find(({ tag }) => tag === 4)!.contents;
  const algorithm = digest.length === 20 ? "sha1" : "sha256";
  assert.equal(digest.toString("hex"), hash(algorithm, manifest));
  const signed = Buffer.concat([Buffer.of(0x31), attributes.whole.subarray(1)]);
  assert.ok(verify(algorithm, signed, publicKey, signer.at(-1)!.contents));
}

/** The pass.json of each pass in a bundle, once its manifest and signature have proved right. */
export function readBundle(bundle: Uint8Array, publicKey: string) {
  const json = (bytes: Uint8Array) => JSON.parse(new TextDecoder().decode(bytes));
  return Object.values(unzipSync(bundle)).map((pass) => {
    const { signature, "manifest.json": manifest, ...files } = unzipSync(pass);
    const digests = Object.entries(files).map(([name, bytes]) => [name, hash("sha1", bytes)]);
    assert.deepEqual(json(manifest), Object.fromEntries(digests));
    checkSignature(signature, manifest, publicKey);
    assert.equal(Buffer.from(files["icon.png"]).toString("latin1", 1, 4), "PNG");
    return { ...json(files["pass.json"]), files: Object.keys(files) };
  });
}

/** The claims of a link to Google Wallet, once its signature has proved right. */
export function readSaveLink(link: string, publicKey: string) {
  const [, signed, signature] = /^https:\/\/pay\.google\.com\/gp\/v\/save\/(.+)\.(.+)$/.exec(link)!;
  assert.ok(verify("sha256", Buffer.from(signed), publicKey, Buffer.from(signature, "base64url")));
  return JSON.parse(Buffer.from(signed.split(".")[1], "base64url").toString());
}
