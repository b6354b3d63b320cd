import type { Reader } from "@/lib/platform/database.ts";
import { PASS_EVENT, type TicketClaims } from "@/lib/tickets/codes.ts";
import { EVENT_CYCLE, type ShortCodes } from "@/lib/tickets/short_codes.ts";
import { shortCodesIn } from "./short_code_list.ts";

/** What the signed code of the same ticket or pass says, whichever event that is for. Null if no ticket has this one. */
export async function findShortCode(
  sql: Reader,
  shortCodes: ShortCodes,
  text: string,
): Promise<TicketClaims | null> {
  for (const code of shortCodesIn(text)) {
    const { eventRemainder, idDigits } = shortCodes.locate(code);
    const near = await sql<TicketClaims[]>`
      with starts as (
        select lpad(to_hex(id), 8, '0') || ${idDigits}::text as start
        from events where id % ${EVENT_CYCLE} = ${eventRemainder})
      select t.id as jti, t.event_id as evt, (select test_mode from orders where id = t.order_id) as test
      from starts, lateral (
        select id, event_id, order_id from tickets
        where id between rpad(start, 32, '0')::uuid and rpad(start, 32, 'f')::uuid offset 0) as t`;
    if (eventRemainder === PASS_EVENT) near.push(...await passesNear(sql, idDigits));
    const found = near.find(({ jti }) => shortCodes.of(jti) === code);
    if (found) return found;
  }
  return null;
}

/** Reads the index of passes, which has no other lines. */
function passesNear(sql: Reader, idDigits: string): Promise<TicketClaims[]> {
  const start = PASS_EVENT.toString(16).padStart(8, "0") + idDigits;
  return sql<TicketClaims[]>`
    select distinct l.pass_id as jti, ${PASS_EVENT}::int as evt, o.test_mode as test
    from lines l join orders o on o.id = l.order_id
    where l.pass_id between ${start.padEnd(32, "0")}::uuid and ${start.padEnd(32, "f")}::uuid`.execute();
}
