import { setImmediate } from "node:timers/promises";
import type { ImportedCustomer } from "@/lib/customers/import_customers.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { inDoubt, type Spell } from "@/lib/tables/doubts.ts";
import { FileError } from "@/lib/tables/file_error.ts";
import { readOffThread } from "@/lib/tables/off_thread.ts";
import type { BookedTicket, BookingsReading, BookingsSource, FileReading } from "../booked.ts";
import type { CustomersSource, ListSource, SlicedReading } from "./list_worker.ts";

export interface CustomersReading extends FileReading {
  customers: ImportedCustomer[];
}

type OnProgress = (percent: number) => void;

/** A command or a program, which gives its answers beforehand. */
export interface Asker {
  spell?: Spell;
  onProgress?: OnProgress;
}

const WORKER = new URL("./list_worker.ts", import.meta.url);

/** Reads off the request thread. `load` is called when its turn has come. */
export async function readBookingsFile(
  load: () => BookingsSource | Promise<BookingsSource>,
  onProgress?: OnProgress,
): Promise<BookingsReading> {
  const [reading, tickets] = await readList<BookedTicket>(load, onProgress);
  return { ...reading, tickets };
}

export async function readCustomersFile(
  load: () => CustomersSource | Promise<CustomersSource>,
  onProgress?: OnProgress,
): Promise<CustomersReading> {
  const [reading, customers] = await readList<ImportedCustomer>(load, onProgress);
  for (const { consent } of customers) if (consent?.at) consent.at = new Date(consent.at);
  return { ...reading, customers };
}

/** A file's tickets, or a refusal that names the mistake, or each doubt and the option that settles it. */
export async function acceptBookingsFile(
  source: BookingsSource,
  asker: Asker = {},
): Promise<BookingsReading> {
  return settled(await readBookingsFile(() => source, asker.onProgress), "invalid_bookings", asker);
}

export async function acceptCustomersFile(
  source: CustomersSource,
  asker: Asker = {},
): Promise<CustomersReading> {
  return settled(await readCustomersFile(() => source, asker.onProgress), "invalid_customers", asker);
}

function settled<T extends FileReading>(
  reading: T,
  code: string,
  { spell = (name, value) => `${name}=${value}` }: Asker,
): T {
  const doubts = reading.questions.filter(({ open }) => open);
  if (doubts.length > 0) throw inDoubt(code, "file", doubts, reading.problem, spell);
  if (reading.problem) throw invalidField("file", reading.problem, code);
  return reading;
}

async function readList<T>(
  load: () => ListSource | Promise<ListSource>,
  onProgress?: OnProgress,
): Promise<[FileReading, T[]]> {
  const { slices, ...reading } = await readOffThread<ListSource, SlicedReading>(WORKER, load, onProgress)
    .catch((error): SlicedReading => {
      if (error instanceof FileError) return { problem: error.text, warnings: [], questions: [], slices: [] };
      throw error;
    });
  const records: T[] = [];
  for (const slice of slices) {
    records.push(...JSON.parse(new TextDecoder().decode(slice)));
    await setImmediate();
  }
  return [reading, records];
}
