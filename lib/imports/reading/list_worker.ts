import { FileError } from "@/lib/tables/file_error.ts";
import type { Answers } from "@/lib/tables/question.ts";
import { Reading } from "@/lib/tables/reading.ts";
import { serveReading } from "@/lib/tables/serve_reading.ts";
import type { BookingsSource, FileReading } from "../booked.ts";
import { readBookings } from "./read_bookings.ts";
import { readCustomers } from "./read_customers.ts";

export interface CustomersSource {
  bytes: Uint8Array;
  answers: Answers;
  /** The seller's, for the dates of consent. */
  timeZone: string;
}

export type ListSource = BookingsSource | CustomersSource;

/** The records come as slices of JSON, so that the thread that takes them can answer requests in between. */
export interface SlicedReading extends FileReading {
  slices: ArrayBuffer[];
}

const SLICE = 1_000;

serveReading((source: ListSource, onProgress): SlicedReading => {
  const reading = new Reading(source.answers, onProgress);
  try {
    const records = "nights" in source
      ? readBookings(source.bytes, source, reading)
      : readCustomers(source.bytes, source.timeZone, reading);
    const slices = Array.from(
      { length: Math.ceil(records.length / SLICE) },
      (_, index) =>
        new TextEncoder().encode(JSON.stringify(records.slice(index * SLICE, (index + 1) * SLICE))).buffer,
    );
    return {
      slices,
      warnings: reading.warnings.list(),
      questions: reading.questions,
      sample: reading.sample,
    };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return {
      slices: [],
      problem: error.text,
      warnings: [],
      questions: reading.questions,
      sample: reading.sample,
    };
  }
}, ({ slices }) => slices);
