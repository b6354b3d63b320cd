import { type Message, msg } from "@/lib/i18n/message.ts";
import { errorCode } from "@/lib/platform/database_errors.ts";

/** Why a backup was not made, or does not count as good. */
export interface Problem {
  code: "no_room" | "folder" | "not_written" | "interrupted" | "no_room_to_check" | "not_restored";
  /** A folder, or what the system said. */
  detail: string;
}

export class BackupFailed extends Error {
  constructor(readonly problem: Problem) {
    super(`${problem.code}: ${problem.detail}`);
  }
}

export function problemOfWriting(error: unknown, folder: string): Problem {
  if (error instanceof BackupFailed) return error.problem;
  const code = errorCode(error);
  if (/^(ENOSPC|EDQUOT)$/.test(code)) return { code: "no_room", detail: folder };
  if (/^(EACCES|EPERM|EROFS|ENOENT|ENOTDIR|EEXIST)$/.test(code)) return { code: "folder", detail: folder };
  return { code: "not_written", detail: error instanceof Error ? error.message : String(error) };
}

/** The cause and the remedy. */
export function wordProblem({ code, detail }: Problem): Message {
  switch (code) {
    case "no_room":
      return msg(
        "The disk of {detail} has too little room for a backup. Free some, or set BACKUP_DIR to a folder on " +
          "another disk.",
        { detail },
      );
    case "folder":
      return msg(
        "Usher cannot write to {detail}. Let Usher's account write to that folder, or set BACKUP_DIR to another.",
        { detail },
      );
    case "not_written":
      return msg("The backup could not be written ({detail}). Check the database and the disk.", { detail });
    case "interrupted":
      return msg(
        "Usher ended in the middle of the backup. If that happens again, check the machine's memory.",
      );
    case "no_room_to_check":
      return msg(
        "The backup was written, but the disk of {detail} has too little room for a trial restore. Free as " +
          "much as the database takes.",
        { detail },
      );
    case "not_restored":
      return msg(
        "The backup was written, but its trial restore failed ({detail}). Keep the older backups, and try " +
          "“usher restore” on this one in a new DATA_DIR.",
        { detail },
      );
  }
}
