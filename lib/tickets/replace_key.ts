import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import type { TicketCodes } from "./codes.ts";
import {
  FIRST_KEY,
  generateKey,
  readSigningKeys,
  readStoredKeys,
  signerAmong,
  type SigningKey,
} from "./signing_keys.ts";

type KeyServices = Platform & { codes: TicketCodes };

/** A new key is published this long before it signs, so that doors have it before they meet its codes offline. */
export const NOTICE_HOURS = 24;

export type KeyState = "waiting" | "signing" | "trusted" | "distrusted";
export type ListedKey = Pick<SigningKey, "number" | "kid" | "signsFrom"> & { state: KeyState };

export const KEY_STATES: Record<KeyState, Message> = {
  waiting: msg("Published, and soon to sign"),
  signing: msg("Signs new codes"),
  trusted: msg("Its codes still admit"),
  distrusted: msg("No longer trusted"),
};

/** To be shown before a key is distrusted. */
export const DISTRUST_EFFECTS: Message[] = [
  msg(
    "Every QR code that this key signed is refused as not a ticket: on paper, in mailed PDFs and in wallets, season passes too. This cannot be undone.",
  ),
  msg(
    "The tickets stay valid. Their order pages and new downloads have new codes, and the door still admits by short code or by name. Nobody is told, so write to the ticket holders.",
  ),
  msg(
    "A backup holds every key that there was when it was made. If one has leaked, stop trusting each of them.",
  ),
  msg("If it is the key that signs, a new one takes over at once."),
  msg("A door that is offline goes on trusting it, and knows no newer key, until it is online again."),
  msg("Short codes do not change. Whoever has a copy of the database or a backup can still work those out."),
];

/** The newest first. */
export async function listKeys({ db }: Platform): Promise<ListedKey[]> {
  const keys = await readSigningKeys(db);
  const signer = signerAmong(keys.filter((key) => !key.distrustedAt));
  const stateOf = ({ number, distrustedAt }: SigningKey): KeyState =>
    distrustedAt
      ? "distrusted"
      : number === signer.number
      ? "signing"
      : number > signer.number
      ? "waiting"
      : "trusted";
  return keys.map((key) => ({
    number: key.number,
    kid: key.kid,
    signsFrom: key.signsFrom,
    state: stateOf(key),
  }));
}

/** Every code that has been issued goes on working. */
export function replaceKey(
  services: KeyServices,
  actor: Actor,
  { atOnce }: { atOnce: boolean },
): Promise<void> {
  return changeKeys(services, actor, (tx) => addKey(tx, atOnce ? 0 : NOTICE_HOURS));
}

export function distrustKey(services: KeyServices, actor: Actor, number: number): Promise<void> {
  return changeKeys(services, actor, async (tx) => {
    const trusted = (await readStoredKeys(tx)).filter((key) => !key.distrustedAt);
    if (!trusted.some((key) => key.number === number)) {
      throw notFound(msg("There is no trusted key with the number {number}.", { number }));
    }
    if (signerAmong(trusted).number === number) {
      // Keys that are waiting have signed nothing, and whatever leaked this one may have held them too.
      await tx`update signing_keys set distrusted_at = now() where number > ${number} and distrusted_at is null`;
      await addKey(tx, 0);
    }
    await tx`update signing_keys set distrusted_at = now() where number = ${number}`;
    await recordAct(tx, { action: "distrusted", kind: "signing key", subject: String(number) });
  });
}

async function changeKeys(
  { db, codes }: KeyServices,
  actor: Actor,
  change: (tx: Tx) => Promise<void>,
): Promise<void> {
  await db.transaction({ actor }, async (tx) => {
    await tx`lock table signing_keys in exclusive mode`;
    await tx`
      insert into signing_keys (number, private_key) select 1, value from secrets where name = ${FIRST_KEY}
      on conflict do nothing`;
    await change(tx);
    await codes.follower.announce(tx);
  });
  await codes.follower.refresh();
}

/** With no notice it has no start, so that no process waits for its own clock to reach that. */
async function addKey(tx: Tx, noticeHours: number): Promise<void> {
  const signsFrom = noticeHours > 0 ? new Date(Date.now() + noticeHours * 3_600_000) : null;
  const [{ number }] = await tx<{ number: number }[]>`
    insert into signing_keys (number, private_key, signs_from)
    select max(number) + 1, ${generateKey()}, ${signsFrom}::timestamptz from signing_keys returning number`;
  await recordAct(tx, { action: "created", kind: "signing key", subject: String(number) });
}
