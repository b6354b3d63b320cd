import { VERSION } from "@/lib/platform/version.ts";

interface Command {
  usage: string[];
  /** Loaded on demand, so that a quick command does not wait for the whole app. */
  load(): Promise<{ run(args: string[]): Promise<void> }>;
}

const COMMANDS: Record<string, Command> = {
  serve: { usage: ["serve"], load: () => import("./serve.ts") },
  token: { usage: ["token create NAME [--role ROLE]"], load: () => import("./token.ts") },
  staff: {
    usage: ["staff create EMAIL --role ROLE", "staff reset EMAIL [--clear-two-step]"],
    load: () => import("./staff.ts"),
  },
  venue: {
    usage: ["venue import FILE [--name NAME] [--dry-run] [--columns LIST] [other answers]"],
    load: () => import("./venue.ts"),
  },
  customers: {
    usage: ["customers import FILE [--dry-run] [--columns LIST] [other answers]"],
    load: () => import("./customers.ts"),
  },
  bookings: {
    usage: [
      "bookings import FILE [--event SLUG | --show ID] [--dry-run] [--leave-out] [--mail] [other answers]",
    ],
    load: () => import("./bookings.ts"),
  },
  key: {
    usage: ["key list", "key replace [--now]", "key distrust NUMBER [--yes]"],
    load: () => import("./key.ts"),
  },
  doctor: { usage: ["doctor"], load: () => import("./doctor.ts") },
  audit: { usage: ["audit"], load: () => import("./audit.ts") },
  backup: { usage: ["backup FILE"], load: () => import("./backup.ts") },
  restore: { usage: ["restore FILE"], load: () => import("./restore.ts") },
};

function usage(commands: Command[]): string {
  const lines = [
    ...commands.flatMap((command) => command.usage),
    ...commands.length > 1 ? ["--version"] : [],
  ];
  return ["Usage:", ...lines.map((line) => `  usher ${line}`)].join("\n");
}

/** Returns the exit code. Whatever goes wrong is one line on standard error. */
async function main([name = "", ...args]: string[]): Promise<number> {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (name === "help" || [name, ...args].some((arg) => arg === "--help" || arg === "-h")) {
    console.log(usage(command ? [command] : Object.values(COMMANDS)));
    return 0;
  }
  if (name === "--version") {
    console.log(VERSION);
    return 0;
  }
  if (!command) {
    console.error(
      `${name ? `usher: there is no command "${name}".\n` : ""}${usage(Object.values(COMMANDS))}`,
    );
    return 2;
  }
  try {
    await (await command.load()).run(args);
    return 0;
  } catch (error) {
    console.error(
      `usher: ${(error instanceof Error ? error.message : String(error)).replace(/\s*\n\s*/g, " ")}`,
    );
    return 1;
  }
}

Deno.exit(await main(Deno.args));
