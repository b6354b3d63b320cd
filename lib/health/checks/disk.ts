import { type Message, msg } from "@/lib/i18n/message.ts";
import { type Space, spaceAt } from "@/lib/platform/disk.ts";
import { failing, type HealthCheck, ok, unknown, type Verdict } from "../check.ts";

const GB = 1e9;

export const DISK: HealthCheck = {
  name: "disk",
  title: msg("Disk"),
  effort: "glance",
  async run({ config: { DATABASE_URL, DATA_DIR }, disk }) {
    if (!DATABASE_URL) return judgeSpace(DATA_DIR, await spaceAt(DATA_DIR), await disk.isFull());
    if (!await disk.isFull()) {
      return unknown(
        msg("Usher cannot see the disk of the database at DATABASE_URL. Have it watched there."),
      );
    }
    return failing(
      msg("The disk of the database server is full, so nothing can be sold."),
      msg("Free some space on that server, or enlarge its disk. Usher then goes on by itself."),
    );
  },
};

/** Warns below a twentieth of the disk, but always below 1 GB, and never above 5 GB. */
export function judgeSpace(folder: string, space: Space | null, isFull: boolean): Verdict {
  if (!space) return unknown(msg("The free space at {folder} could not be read.", { folder }));
  const remedy = msg(
    "Free some space on it, or enlarge it. Delete nothing in the folder postgres, which is the database.",
  );
  if (isFull) {
    return failing(msg("The disk that holds {folder} is full, so nothing can be sold.", { folder }), remedy);
  }
  const values = { folder, free: size(space.freeBytes), total: size(space.totalBytes) };
  return space.freeBytes < Math.min(Math.max(space.totalBytes / 20, GB), 5 * GB)
    ? failing(
      msg("The disk that holds {folder} has only {free} left. Once it is full, selling stops.", values),
      remedy,
    )
    : ok(msg("{free} of {total} is free at {folder}.", values));
}

function size(bytes: number): Message {
  return bytes < GB
    ? msg("{count} MB", { count: Math.floor(bytes / 1e6) })
    : msg("{count} GB", { count: Math.floor(bytes / 1e8) / 10 });
}
