import { register } from "../support/groups.ts";

await register("bad_input");
