import { register } from "../support/groups.ts";

await register("outages");
