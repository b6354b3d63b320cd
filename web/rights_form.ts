import type { RightsChoice } from "@/components/staff/RightsFields.tsx";
import { listEventChoices } from "@/lib/staff/rights.ts";
import type { Rights } from "@/lib/staff/staff.ts";
import type { Form } from "./body.ts";
import type { Ctx } from "./define.ts";

/** The form's fields, with all of the ticked events. */
export function rightsInput(form: Form): Record<string, unknown> {
  return { ...form.values, events: form.all("events") };
}

/** What the fields for a role and its events start with: stored rights, or else the least role. */
export async function storedChoice(
  ctx: Ctx,
  { role, eventIds }: Rights = { role: "door", eventIds: null },
): Promise<RightsChoice> {
  const events = await listEventChoices(ctx.state.services.db, eventIds);
  return { role, confined: eventIds !== null, eventIds: eventIds ?? [], events };
}

/** The same fields as they were posted. */
export async function typedChoice(ctx: Ctx, form: Form): Promise<RightsChoice> {
  const eventIds = form.all("events").filter((id) => /^\d{1,9}$/.test(id)).map(Number);
  const events = await listEventChoices(ctx.state.services.db, eventIds);
  return { role: form.values.role, confined: form.values.scope === "chosen", eventIds, events };
}
