import { DEFAULT_LANGUAGE } from "@/lib/i18n/languages.ts";
import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { emailSchema, parseInput } from "@/lib/platform/input.ts";
import { MAIL_JOBS, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { fieldRefusal, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "./audit_log.ts";
import { issueLink, LINK_HOURS } from "./links.ts";
import { findMemberByEmail, getMember, type Member } from "./members.ts";
import { asOwner } from "./owners.ts";
import { parseRights } from "./rights.ts";
import type { SignedIn } from "./staff.ts";
import { countAttempt } from "./throttle.ts";
import { clearTwoStep } from "./two_step.ts";

const addressSchema = z.object({ email: emailSchema });

/** A link to hand over. It is stored only as a hash, so it can be shown this once. */
export interface PasswordLink {
  email: string;
  url: string;
  /** How long it works. */
  hours: number;
}

/** Makes an account with no password. An owner's invitation also goes by mail; the command line's does not. */
export function invite(
  platform: Platform,
  actor: Actor | SignedIn,
  input: unknown,
  language = DEFAULT_LANGUAGE,
): Promise<PasswordLink> {
  const { email } = parseInput(addressSchema, input);
  const { role, eventIds } = parseRights(input);
  return asOwner(platform.db, actor, async (tx) => {
    const [created] = await tx<{ id: number }[]>`
      insert into staff (email, role, event_ids) values (${email}, ${role}, ${eventIds}::int[])
      on conflict (email) do nothing returning id`;
    if (created) return await handOver(tx, platform, actor, await getMember(tx, created.id), language);
    throw fieldRefusal("conflict", "email_taken", "email", msg("{email} already has an account.", { email }));
  });
}

/** A new link in place of any earlier ones. The old password works until the link is used. */
export function renewLink(
  platform: Platform,
  actor: Actor | SignedIn,
  id: number,
  { withoutTwoStep = false, language = DEFAULT_LANGUAGE } = {},
): Promise<PasswordLink> {
  return asOwner(platform.db, actor, async (tx) => {
    const member = await getMember(tx, id);
    if (member.status === "deactivated") {
      throw new Refusal(
        "conflict",
        "deactivated",
        msg("{email} is deactivated. An owner can reactivate them.", { email: member.email }),
      );
    }
    if (withoutTwoStep) await clearTwoStep(tx, id);
    await tx`delete from staff_links where staff_id = ${id}`;
    await recordAct(tx, { action: "made a password link for", kind: "staff member", subject: member.email });
    return await handOver(tx, platform, actor, member, language);
  });
}

/** Mails a link if the address has an account, and gives no sign of whether it has. */
export async function requestReset(
  platform: Platform,
  input: unknown,
  client: string,
  language: string,
): Promise<void> {
  const { db, jobs } = platform;
  const { email } = parseInput(addressSchema, input);
  await countAttempt(db, [{ key: `reset client ${client}`, attempts: 10, minutes: 10 }]);
  const flooded = await orRefusal(() =>
    countAttempt(db, [{ key: `reset ${email}`, attempts: 3, minutes: 30 }])
  );
  if (flooded) return;
  await db.transaction({}, async (tx) => {
    const member = await findMemberByEmail(tx, email);
    if (!member || member.status === "deactivated") return;
    // Earlier links stay good, or a stranger could cancel each one before it is opened.
    const hours = LINK_HOURS.forgotten;
    const url = await issueLink(tx, platform, { staffId: member.id, hours });
    const values = { url, hours };
    await jobs.enqueue(tx, MAIL_JOBS, [{ to: email, language, kind: "staff_forgotten", values }]);
  });
}

async function handOver(
  tx: Tx,
  platform: Platform,
  actor: Actor | SignedIn,
  member: Member,
  language: string,
): Promise<PasswordLink> {
  const owner = "id" in actor ? actor : undefined;
  const isNew = member.status === "invited";
  const hours = isNew ? LINK_HOURS.invitation : LINK_HOURS.reset;
  const url = await issueLink(tx, platform, { staffId: member.id, hours, shownTo: owner?.id });
  const link = { email: member.email, url, hours };
  if (!owner) return link;
  const values = { url, hours, from: owner.name || owner.label };
  const mail: MailJob = isNew
    ? { to: member.email, language, kind: "staff_invitation", values: { ...values, role: member.role } }
    : { to: member.email, language, kind: "staff_new_link", values };
  await platform.jobs.enqueue(tx, MAIL_JOBS, [mail]);
  return link;
}
