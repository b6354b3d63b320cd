import { stat } from "node:fs/promises";
import { join } from "node:path";
import type { Database } from "@/lib/platform/database.ts";
import { backUp } from "./backup.ts";
import { prepareFolder, roomIn } from "./folder.ts";
import { BackupFailed } from "./problems.ts";

export interface Place {
  folder: string;
  name: string;
  keepFreeMb: number;
}

export function pathOf({ folder, name }: Place): string {
  return join(folder, name);
}

/** Gives up, and leaves nothing behind, as soon as the disk is down to what must stay free. Returns the size. */
export async function writeWithinRoom(db: Database, place: Place): Promise<number> {
  const { folder, name, keepFreeMb } = place;
  await prepareFolder(folder, name);
  await backUp(db, pathOf(place), {
    async beforeRecord(bytes): Promise<void> {
      if (await roomIn(folder, keepFreeMb) < bytes) {
        throw new BackupFailed({ code: "no_room", detail: folder });
      }
    },
  });
  return (await stat(pathOf(place))).size;
}
