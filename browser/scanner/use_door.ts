import { useEffect, useMemo, useState } from "preact/hooks";
import { loadDecoder } from "./Camera.tsx";
import { Door } from "./door.ts";
import { savePage } from "./offline_copy.ts";

const SYNC_PAUSE_MS = 5_000;

/** Opens the door and keeps it in step with the server. `saved` says that the page would reload without a network. */
export function useDoor(url: string, eventId: number): { door: Door; ready: boolean; saved: boolean } {
  const door = useMemo(() => new Door(url, eventId), []);
  const [ready, setReady] = useState(false);
  const [saved, setSaved] = useState(false);

  useEffect(() => {
    const opened = door.open().then(() => setReady(true));
    let syncing: Promise<void> | null = null;
    const sync = (): void => {
      syncing ??= opened.then(() => door.sync()).finally(() => syncing = null);
    };
    sync();
    const interval = setInterval(sync, SYNC_PAUSE_MS);
    const listening = new AbortController();
    addEventListener("online", sync, listening);
    addEventListener("offline", () => door.connection.value = "offline", listening);
    return () => {
      clearInterval(interval);
      listening.abort();
    };
  }, []);

  const online = door.connection.value === "online";
  useEffect(() => {
    // The decoder comes first, so that the camera can be started after the network has gone.
    if (online && !saved) loadDecoder().then(() => savePage(url)).then(setSaved, () => setSaved(false));
  }, [online]);

  return { door, ready, saved };
}
