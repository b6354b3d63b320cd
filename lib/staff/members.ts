import type { PendingQuery, Row } from "postgres";
import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Database, Reader, Tx } from "@/lib/platform/database.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { type Paged, toPage } from "@/lib/platform/paging.ts";
import { notFound, Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import { recordAct } from "./audit_log.ts";
import { asOwner, keepAnOwner } from "./owners.ts";
import { parseRights } from "./rights.ts";
import { endSessions } from "./sessions.ts";
import type { Rights, SignedIn } from "./staff.ts";
import { clearTwoStep } from "./two_step.ts";

const PAGE_SIZE = 100;

/** An account as an owner sees it. */
export interface Member extends Rights {
  id: number;
  email: string;
  name: string;
  status: "invited" | "active" | "deactivated";
  twoStep: boolean;
  recoveryCodesLeft: number;
  signedInAt: Date | null;
  version: number;
}

const versionSchema = z.object({ version: z.coerce.number().int() });

export async function listMembers(db: Database, afterEmail: string): Promise<Paged<Member>> {
  const rows = await selectMembers(db.sql, db.sql`email > ${afterEmail}`, PAGE_SIZE + 1);
  return toPage(rows, PAGE_SIZE, (last) => last.email);
}

export async function getMember(sql: Reader, id: number): Promise<Member> {
  const [member] = await selectMembers(sql, sql`id = ${id}`, 1);
  if (!member) throw notFound(msg("There is no such staff member."));
  return member;
}

export async function findMemberByEmail(sql: Reader, email: string): Promise<Member | undefined> {
  return (await selectMembers(sql, sql`email = ${email}`, 1))[0];
}

export function changeRights(db: Database, owner: SignedIn, id: number, input: unknown): Promise<void> {
  const { role, eventIds } = parseRights(input);
  const { version } = parseInput(versionSchema, input);
  return asOwner(db, owner, async (tx) => {
    if ((await getMember(tx, id)).version !== version) throw staleVersion();
    await tx`
      update staff set role = ${role}, event_ids = ${eventIds}::int[], version = version + 1 where id = ${id}`;
    if (role !== "owner") await tx`delete from staff_links where shown_to = ${id}`;
    await keepAnOwner(tx);
  });
}

/** A deactivated account keeps its role and password, and opens nothing. */
export function setActive(db: Database, owner: SignedIn, id: number, active: boolean): Promise<void> {
  return asOwner(db, owner, async (tx) => {
    await tx`update staff set active = ${active} where id = ${id}`;
    if (!active) await shutOut(tx, id);
    await keepAnOwner(tx);
  });
}

export function removeMember(db: Database, owner: SignedIn, id: number): Promise<void> {
  return asOwner(db, owner, async (tx) => {
    await tx`delete from staff where id = ${id}`;
    await keepAnOwner(tx);
  });
}

export function signOutMember(db: Database, owner: SignedIn, id: number): Promise<void> {
  return asOwner(db, owner, async (tx) => {
    await endSessions(tx, id, owner.sessionId);
    await recordAct(tx, {
      action: "signed out",
      kind: "staff member",
      subject: (await getMember(tx, id)).email,
    });
  });
}

/** For somebody who has lost both their phone and their recovery codes. */
export function resetTwoStep(db: Database, owner: SignedIn, id: number): Promise<void> {
  if (id === owner.id) {
    throw new Refusal(
      "forbidden",
      "forbidden",
      msg("Turn off your own two-step sign-in on your Account page."),
    );
  }
  return asOwner(db, owner, (tx) => clearTwoStep(tx, id));
}

async function shutOut(tx: Tx, id: number): Promise<void> {
  await endSessions(tx, id);
  await tx`delete from staff_links where ${id} in (staff_id, shown_to)`;
}

function selectMembers(sql: Reader, condition: PendingQuery<Row[]>, limit: number): Promise<Member[]> {
  return sql<Member[]>`
    select id, email, name, role, event_ids, signed_in_at, version, totp_secret is not null as two_step,
      cardinality(recovery_hashes) as recovery_codes_left,
      case when not active then 'deactivated' when password_hash is null then 'invited' else 'active' end as status
    from staff where ${condition} order by email limit ${limit}`;
}
