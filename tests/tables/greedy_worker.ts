import { serveReading } from "@/lib/tables/serve_reading.ts";

serveReading((wish: "time" | "memory" | "little", onProgress) => {
  onProgress(50);
  const kept: object[] = [];
  while (wish !== "little") if (wish === "memory") kept.push({ at: `${kept.length}` });
  return "done";
});
