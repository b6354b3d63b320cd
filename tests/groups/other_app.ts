import { register } from "../support/groups.ts";

await register("other_app");
