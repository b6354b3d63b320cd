import { type Message, msg, type Value, verbatim } from "@/lib/i18n/message.ts";
import type { Change, Entry } from "../audit_entry.ts";
import { spellOut } from "./fields.ts";
import { KINDS } from "./kinds.ts";

const PROGRAM_ACTORS = new Map([["command line", msg("command line")], ["demo", msg("demo")], [
  "reminders",
  msg("Reminders"),
], [
  "retention period",
  msg("retention period"),
]]);

/** Such as "Changed event Winter Gala". Codes that have no wording are shown as they are. */
export function describeAct(entry: Entry): Message {
  const { action, kind, subject, count, atOnce } = entry;
  const values = { action, subject, count: count ?? 0 };
  if (atOnce) {
    return KINDS[kind]?.atOnce?.(values) ??
      msg("{act}: {count} at once", { act: spellOut(`${action} ${kind}`), count: values.count });
  }
  return KINDS[kind]?.acts[exactAction(entry)]?.(values) ??
    verbatim(`${spellOut(`${action} ${kind}`)} ${count ?? subject}`);
}

/** A person goes by their email address, which has no space in it. */
export function describeActor(actor: string): Value {
  const name = /^token (.*)$/s.exec(actor)?.[1];
  return name ? msg("token {name}", { name }) : PROGRAM_ACTORS.get(actor) ?? actor;
}

/** A trigger knows only that a row came or changed. The fields tell what that meant. */
function exactAction({ action, kind, changes }: Entry): string {
  const changeOf = (name: string): Change | undefined => changes.find(({ field }) => field === name);
  if (kind === "money") return Number(changeOf("amount")?.new) < 0 ? "took out" : "put in";
  const admission = changeOf("admitted_at");
  if (admission && action === "changed") return admission.new ? "checked in" : "undid check-in";
  const exit = changeOf("left_at");
  if (exit && action === "changed") return exit.new ? "let out" : "let back in";
  return action;
}
