/** Lets a run end in good order: PostgreSQL runs in a session of its own, and would outlive a sudden exit. */
export function interruption() {
  const interrupted = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => interrupted.abort());
  }
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    console.error(event.reason);
    interrupted.abort();
    Deno.exitCode = 1;
  });

  return interrupted.signal;
}
