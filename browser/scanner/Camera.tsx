import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";

type Decoder = (pixels: Uint8ClampedArray, width: number, height: number) => { data: string } | null;

const FRAME_PAUSE_MS = 120;
const MAX_FRAME_SIDE = 900;
/** A code that stays in view is one scan. It counts again once it has been gone this long. */
const GONE_MS = 3_000;

/** The decoder is far larger than the rest of the door, so it is fetched after the page has started. */
export async function loadDecoder(): Promise<Decoder> {
  // jsqr is CommonJS, so its default export is the function in some bundles and the module in others.
  const loaded: unknown = (await import("jsqr")).default;
  return typeof loaded === "function" ? loaded as Decoder : (loaded as { default: Decoder }).default;
}

export function Camera({ onCode }: { onCode: (code: string) => void }): JSX.Element {
  const t = useWords();
  const video = useRef<HTMLVideoElement>(null);
  const [on, setOn] = useState(false);
  const [problem, setProblem] = useState<Message | null>(null);

  useEffect(() => {
    if (!on) return;
    const stopping = new AbortController();
    setProblem(null);
    watch(video.current!, onCode, stopping.signal).catch((error: unknown) => {
      if (stopping.signal.aborted) return;
      setProblem(explain(error));
      setOn(false);
    });
    return () => stopping.abort();
  }, [on]);

  return (
    <div class="stack-small">
      {on && <video ref={video} class="viewfinder" aria-label={t("Camera")} muted playsInline />}
      <button
        type="button"
        class={on ? "button wide" : "button large wide"}
        onClick={() => setOn(!on)}
      >
        {on ? t("Stop the camera") : t("Scan with the camera")}
      </button>
      {problem && <Notice tone="warning">{t(problem)}</Notice>}
    </div>
  );
}

async function watch(
  video: HTMLVideoElement,
  onCode: (code: string) => void,
  stop: AbortSignal,
): Promise<void> {
  const decode = await loadDecoder();
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { facingMode: "environment", width: { ideal: 1280 }, height: { ideal: 720 } },
  });
  try {
    video.srcObject = stream;
    await video.play();
    video.scrollIntoView({ block: "nearest" });
    const context = document.createElement("canvas").getContext("2d", { willReadFrequently: true })!;
    // Counted in frames without the code, so that a phone that stalls does not scan it twice.
    const missedFrames = new Map<string, number>();
    while (!stop.aborted) {
      if (!stream.active) throw new Error("The camera stopped.");
      const code = readFrame(video, context, decode);
      for (const [seen, missed] of missedFrames) {
        if (missed * FRAME_PAUSE_MS < GONE_MS) missedFrames.set(seen, missed + 1);
        else missedFrames.delete(seen);
      }
      if (code && !missedFrames.has(code)) onCode(code);
      if (code) missedFrames.set(code, 0);
      await new Promise((resolve) => setTimeout(resolve, FRAME_PAUSE_MS));
    }
  } finally {
    for (const track of stream.getTracks()) track.stop();
  }
}

function readFrame(video: HTMLVideoElement, context: CanvasRenderingContext2D, decode: Decoder): string {
  const { videoWidth, videoHeight } = video;
  if (videoWidth === 0) return "";
  const scale = Math.min(1, MAX_FRAME_SIDE / Math.max(videoWidth, videoHeight));
  const [width, height] = [Math.round(videoWidth * scale), Math.round(videoHeight * scale)];
  Object.assign(context.canvas, { width, height });
  context.drawImage(video, 0, 0, width, height);
  return decode(context.getImageData(0, 0, width, height).data, width, height)?.data ?? "";
}

function explain(error: unknown): Message {
  if (!isSecureContext) {
    return msg("Browsers allow the camera only over HTTPS. Use a handheld scanner or search by name.");
  }
  const name = error instanceof Error ? error.name : "";
  if (name === "NotAllowedError") {
    return msg("Allow this site to use the camera in the browser's settings, then try again.");
  }
  if (name === "NotFoundError") {
    return msg("This device has no camera. Use a handheld scanner or search by name.");
  }
  return msg("The camera stopped or did not start. Close other apps that use it, then try again.");
}
