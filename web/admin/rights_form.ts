import { page } from "fresh";
import type { RightsChoice } from "@/components/staff/RightsFields.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { listEventChoices } from "@/lib/staff/rights.ts";
import type { Rights, SignedIn } from "@/lib/staff/staff.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { type Form, readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState, orPageAgain } from "@/web/http/form_page.ts";

type GrantData<Secret> = FormState & { choice: RightsChoice } | Secret;
type GrantHandler<Secret> = (ctx: Ctx) => Promise<ReturnType<typeof page<GrantData<Secret>>>>;

/**
 * An owner's page that grants rights to somebody new. It answers with their secret instead of
 * redirecting, because the secret cannot be read again.
 */
export function grantHandlers<Secret>(
  title: Message,
  grant: (ctx: Ctx, owner: SignedIn, input: Record<string, unknown>) => Promise<Secret>,
): Record<"GET" | "POST", GrantHandler<Secret>> {
  return {
    async GET(ctx) {
      requirePerson(ctx, "owner");
      ctx.state.title = ctx.state.t(title);
      return page<GrantData<Secret>>({ ...EMPTY_FORM, choice: await storedChoice(ctx) });
    },
    async POST(ctx) {
      const owner = requirePerson(ctx, "owner");
      ctx.state.title = ctx.state.t(title);
      const form = await readForm(ctx.req);
      return await orPageAgain(
        async () => page<GrantData<Secret>>(await grant(ctx, owner, rightsInput(form))),
        async (refusal): Promise<GrantData<Secret>> => ({
          values: form.values,
          refusal,
          choice: await typedChoice(ctx, form),
        }),
      );
    },
  };
}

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
