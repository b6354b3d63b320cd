import { totalmem } from "node:os";
import process from "node:process";

/** What the machine has, or what its container allows. */
export function machineMemoryMb(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20);
}

/** Whether to give up some speed for room. A machine that is sold as 2 GB reports a little less. */
export function isSmall(memoryMb: number): boolean {
  return memoryMb < 1_500;
}
