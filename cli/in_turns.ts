import { setImmediate } from "node:timers";

type Handler<Info> = (request: Request, info: Info) => Promise<Response>;

/**
 * Starts requests together, in order of arrival, once the event loop has read all that are waiting. Handled
 * as they are read, each would run between two system calls and find the processor's caches cold.
 */
export function inTurns<Info>(handle: Handler<Info>): Handler<Info> {
  let turn: Promise<void> | undefined;
  const nextTurn = (): Promise<void> =>
    new Promise((resolve) =>
      setImmediate(() => {
        turn = undefined;
        resolve();
      })
    );
  return (request, info) => (turn ??= nextTurn()).then(() => handle(request, info));
}
