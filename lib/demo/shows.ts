// Every name here is invented.
import type { EventInput, Price } from "@/lib/events/event_schema.ts";
import { arenaPlan, clubPlan, theatrePlan } from "./plans.ts";

export const DEMO_VENUES = {
  club: { name: "The Lantern Room", address: "4 Chandlers Yard", plan: clubPlan },
  theatre: { name: "The Crescent Theatre", address: "1 Playhouse Square", plan: theatrePlan },
  arena: { name: "Harbourlight Arena", address: "Pier Road", plan: arenaPlan },
};

export interface DemoShow {
  venue: keyof typeof DEMO_VENUES;
  /** One performance for each. */
  inDays: number[];
  at: string;
  fields: Pick<EventInput, "slug"> & Partial<EventInput>;
}

function priced(amounts: Record<string, number>): Price[] {
  return Object.entries(amounts).map(([category, amount]) => ({ category, amount }));
}

/** In the order of their posters. */
export const DEMO_SHOWS: DemoShow[] = [{
  venue: "theatre",
  inDays: [9],
  at: "19:30",
  fields: {
    slug: "northern-lights",
    title: "Northern Lights",
    artist: "Halcyon Symphony Orchestra",
    genre: "Classical",
    description: "Ninety players, two symphonies and one very long winter night. The evening opens with " +
      "Grieg and ends with the swans of Sibelius's Fifth.",
    doorsMinutes: 45,
    showDuration: true,
    intervals: 1,
    accessInfo: "The stalls are step-free, and have a hearing loop.",
    prices: [
      ...priced({ Premium: 5800, Stalls: 4200, Circle: 2800, Box: 6500 }),
      { category: "Stalls", name: "Student", amount: 1500 },
      { category: "Circle", name: "Student", amount: 1000 },
    ],
  },
}, {
  venue: "club",
  inDays: [4],
  at: "21:00",
  fields: {
    slug: "blue-hour",
    title: "Blue Hour",
    artist: "The Marlowe Street Quartet",
    genre: "Jazz",
    description: "Two unhurried sets of ballads and hard bop, close enough to hear the brushes on the snare.",
    prices: priced({ Standing: 1400, Terrace: 2200, Balcony: 2600 }),
  },
}, {
  venue: "theatre",
  inDays: [20, 21, 22, 23, 24, 27, 28, 29, 30, 31],
  at: "19:00",
  fields: {
    slug: "the-paper-swan",
    title: "The Paper Swan",
    artist: "Ballet Meridian",
    genre: "Dance",
    description:
      "A folded letter comes to life in a new ballet for twenty-four dancers and a live orchestra.",
    doorsMinutes: 45,
    ageGuidance: "7+",
    prices: [...priced({ Premium: 6400, Box: 7000, "*": 3600 }), {
      category: "*",
      name: "Child",
      amount: 1800,
    }],
  },
}, {
  venue: "club",
  inDays: [13],
  at: "20:00",
  fields: {
    slug: "static-bloom",
    title: "Static Bloom",
    artist: "Velvet Pylons",
    genre: "Rock",
    description: "Three guitars and the whole of the second album, played in order and played loud.",
    prices: priced({ Standing: 1800, "*": 2400 }),
  },
}, {
  venue: "club",
  inDays: [27],
  at: "20:30",
  fields: {
    slug: "work-in-progress",
    title: "Work in Progress",
    artist: "The Tuesday Hecklers",
    genre: "Comedy",
    description:
      "Five comedians try out jokes that nobody has heard yet. It is free, and some of it is worth more.",
    maxPerOrder: 4,
    prices: priced({ "*": 0 }),
  },
}, {
  venue: "theatre",
  inDays: [34],
  at: "19:30",
  fields: {
    slug: "the-lighthouse-keepers",
    title: "The Lighthouse Keepers",
    artist: "Saltmarsh Players",
    genre: "Theatre",
    description:
      "Two sisters inherit a lighthouse on the night that it is to be switched off. A comedy, mostly.",
    prices: priced({ Premium: 4500, Stalls: 3400, Circle: 2200, Box: 5000 }),
  },
}, {
  venue: "arena",
  inDays: [46],
  at: "21:00",
  fields: {
    slug: "afterimage",
    title: "Afterimage",
    artist: "Kilohertz Garden",
    genre: "Electronic",
    description: "Modular synthesisers under a ceiling of lasers.",
    doorsMinutes: 90,
    ageGuidance: "16+",
    accessInfo: "The show uses strobe lighting.",
    durationMinutes: 180,
    prices: priced({ "Front standing": 5500, Standing: 3900, "Lower tier": 4900, "Upper tier": 2900 }),
  },
}, {
  venue: "arena",
  inDays: [68],
  at: "19:30",
  fields: {
    slug: "golden-hours-tour",
    title: "The Golden Hours Tour",
    artist: "Aurora Parade",
    genre: "Pop",
    description: "Every single, a brass section and a great deal of confetti, for one night only.",
    maxPerOrder: 6,
    bookingFee: 250,
    prices: priced({ "Front standing": 9500, Standing: 6500, "Lower tier": 7900, "Upper tier": 4500 }),
  },
}];

/** It has the first night of each show in the theatre. */
export const DEMO_SEASON = {
  slug: "crescent-season",
  title: "The Crescent Season",
  description: "A concert, a ballet and a play, from a seat that is yours for all three. " +
    "If you cannot make a night, exchange it, return it or pass it on to a friend.",
  percentOff: 20,
};
