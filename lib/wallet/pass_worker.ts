import { Buffer } from "node:buffer";
import { zipSync } from "fflate";
import type { Failure } from "@/lib/platform/work_thread.ts";
import type { AppleKeys } from "./keys.ts";

export interface PassJob {
  certificates: AppleKeys["certificates"];
  /** By file name. */
  images: Record<string, Uint8Array>;
  /** The pass.json of each. */
  passes: object[];
}

export interface PassResult {
  /** A .pkpasses file. */
  bundle: Uint8Array<ArrayBuffer>;
}

// Not a static import: a job that came while the package was loading would find no listener.
const loading = import("passkit-generator");

async function bundle({ certificates, images, passes }: PassJob): Promise<PassResult> {
  const { PKPass } = await loading;
  const files = Object.fromEntries(Object.entries(images).map(([name, bytes]) => [name, Buffer.from(bytes)]));
  const signed = passes.map((pass, index) => [
    `ticket-${index + 1}.pkpass`,
    new PKPass({ ...files, "pass.json": Buffer.from(JSON.stringify(pass)) }, certificates).getAsBuffer(),
  ]);
  return { bundle: new Uint8Array(zipSync(Object.fromEntries(signed), { level: 0 })) };
}

self.onmessage = async ({ data }: MessageEvent<PassJob>): Promise<void> => {
  self.postMessage(await bundle(data).catch((error): Failure => ({ failure: String(error) })));
};
