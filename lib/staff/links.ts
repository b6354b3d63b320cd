import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { randomSecret } from "@/lib/platform/secrets.ts";
import { ownNameSchema } from "./account.ts";
import { digest } from "./digest.ts";
import { hashPassword, newPasswordSchema, replacePassword } from "./passwords.ts";
import type { Device, SessionKey } from "./sessions.ts";
import { passFirstStep } from "./sign_in.ts";

/** How long a link that sets a password works. */
export const LINK_HOURS = { invitation: 7 * 24, reset: 24, forgotten: 1 };

/** Such as "24 hours" or "7 days". */
export function linkLife(hours: number): Message {
  return hours > 24 && hours % 24 === 0
    ? msg("{days, plural, one {# day} other {# days}}", { days: hours / 24 })
    : msg("{hours, plural, one {# hour} other {# hours}}", { hours });
}

/** Whose password a link sets. */
export interface LinkHolder {
  id: number;
  email: string;
  name: string;
  isNew: boolean;
}

export interface NewLink {
  staffId: number;
  hours: number;
  /** The id of the owner who sees it. */
  shownTo?: number;
}

/** The address of a new one-time link. */
export async function issueLink(tx: Tx, { config }: Platform, link: NewLink): Promise<string> {
  const secret = randomSecret();
  await tx`
    insert into staff_links (secret_hash, staff_id, shown_to, expires_at)
    values (${digest(secret)}, ${link.staffId}, ${link.shownTo ?? null},
      now() + make_interval(hours => ${link.hours}))`;
  return `${config.BASE_URL}/password/${secret}`;
}

/** Looking does not use the link up, since mail scanners open links too. */
export async function getLinkHolder(sql: Reader, secret: string): Promise<LinkHolder> {
  const [holder] = await sql<LinkHolder[]>`
    select m.id, m.email, m.name, m.password_hash is null as is_new
    from staff_links l join staff m on m.id = l.staff_id
    where l.secret_hash = ${digest(secret)} and l.expires_at > now() and m.active`;
  if (holder) return holder;
  const message = msg(
    "This link has been used or has expired. Ask for a new one on the sign-in page, or from an owner.",
  );
  throw new Refusal("gone", "link_expired", message);
}

/** Sets the password and signs in. It never stands in for the second step. */
export async function useLink(
  { db }: Platform,
  secret: string,
  input: unknown,
  device: Device,
): Promise<SessionKey> {
  const { id, email } = await getLinkHolder(db.sql, secret);
  const { password, name } = parseInput(newPasswordSchema.and(ownNameSchema), input);
  const passwordHash = await hashPassword(password);
  return await db.transaction({ actor: { label: email } }, async (tx) => {
    // Of two uses at once, the second waits here and then finds the link gone.
    await tx`update staff set name = coalesce(${name || null}, name) where id = ${id}`;
    await getLinkHolder(tx, secret);
    await replacePassword(tx, id, passwordHash);
    return await passFirstStep(tx, id, device);
  });
}
