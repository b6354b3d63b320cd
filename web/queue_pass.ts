import type { Event } from "@/lib/events/event.ts";
import type { Ctx } from "./define.ts";

export function passIdOf(_ctx: Ctx, _event: Event): string | null {
  return null;
}
