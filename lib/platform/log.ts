const LEVELS = ["debug", "info", "warn", "error", "silent"] as const;
export type LogLevel = typeof LEVELS[number];
export { LEVELS as LOG_LEVELS };

type Write = (message: string, fields?: Record<string, unknown>) => void;
export type Log = Record<Exclude<LogLevel, "silent">, Write>;

// Knowing the id of a hold or an order is permission to use it, and error messages may quote one.
const UUIDS = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi;

/** One JSON object a line on standard error, which leaves standard output to the commands. */
export function createLog(threshold: LogLevel): Log {
  const at = (level: LogLevel): Write => {
    if (LEVELS.indexOf(level) < LEVELS.indexOf(threshold)) return () => {};
    return (message, fields) => {
      const line = JSON.stringify({ time: new Date(), level, message, ...fields }, describeErrors);
      console.error(line.replace(UUIDS, "<id>"));
    };
  };
  return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
}

function describeErrors(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  return original instanceof Error ? original.stack ?? original.message : value;
}
