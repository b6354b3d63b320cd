import type { Platform } from "@/lib/platform/platform.ts";

export class WaitingRoom {
  static open(_platform: Platform): Promise<WaitingRoom> {
    return Promise.resolve(new WaitingRoom());
  }
  start(): void {}
}
