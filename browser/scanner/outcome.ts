import type { AddOnCount } from "@/lib/door/add_ons.ts";
import type { GroupVerdict } from "@/lib/door/group.ts";
import type { Guest } from "@/lib/door/guests.ts";
import type { Objection } from "@/lib/door/objection.ts";
import type { Passage } from "@/lib/door/record_scans.ts";
import type { Whereabouts } from "@/lib/door/rules.ts";

/** Somebody who went through the door. `guest` is null if the device judged alone. */
export interface Passer {
  ticketId: string;
  guest: Guest | null;
  /** From the device's list, where there is no `guest`. */
  addOns?: AddOnCount[];
  /** What an undo returns to. */
  before: Whereabouts;
}

/** One scan, or one press for a group. */
export interface Admission extends Passage {
  passers: Passer[];
}

export type Outcome =
  | { kind: "admitted"; admission: Admission; offline: boolean; refused?: GroupVerdict["refused"] }
  /** `doubtful` is set if the guest may have gone out by a door that this one cannot see. */
  | { kind: "refused"; objection: Objection; guest: Guest | null; offline: boolean; doubtful?: Passer }
  /** Neither the server nor this device could tell. */
  | { kind: "unchecked"; mayBeBarcode?: boolean };
