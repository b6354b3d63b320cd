import { totalmem } from "node:os";
import process from "node:process";

/** What the machine has, or what its container allows. */
export function machineMemoryMb(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20);
}
