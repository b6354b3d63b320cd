import type { PrintJob, PrintResult } from "./sheets.ts";

// Not a static import: a job that came while the shaper was loading would find no listener.
const loading = import("./render.ts");

self.onmessage = async ({ data }: MessageEvent<PrintJob>): Promise<void> => {
  const result: PrintResult = await loading.then(({ render }) => ({ pdf: render(data) }))
    .catch((error) => ({ failure: String(error) }));
  self.postMessage(result);
};
