export { arenaPlan } from "./plans/arena.ts";
export { clubPlan } from "./plans/club.ts";
export { theatrePlan } from "./plans/theatre.ts";
