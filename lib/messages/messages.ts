import type { Queue } from "@/lib/platform/jobs.ts";
import { LETTERS, NOTICES } from "@/lib/platform/outbox.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export interface Messages {
  close(): Promise<void>;
}

export const MESSAGE_QUEUES: Queue<object>[] = [NOTICES, LETTERS];

export function createMessages(_platform: Platform): Messages {
  return { close: () => Promise.resolve() };
}
