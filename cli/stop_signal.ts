const LAUNCHER_CHECK_MS = 100;

/** Aborts on Ctrl-C, SIGTERM or a closed terminal, and when the launcher was killed and can pass on nothing. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort(new Error("Interrupted, so nothing was changed."));
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) Deno.addSignalListener(signal, stop);
  const launcher = Number(Deno.env.get("USHER_LAUNCHER_PID"));
  if (launcher) Deno.unrefTimer(setInterval(() => Deno.ppid !== launcher && stop(), LAUNCHER_CHECK_MS));
  return stopping.signal;
}
