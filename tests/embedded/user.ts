// Stands for an app: opens the folder given, says so, and waits to be signalled.
import { openEmbedded } from "@/lib/platform/embedded/server.ts";

const database = await openEmbedded(Deno.args[0]);
console.log("open");
await Deno.stdin.readable.pipeTo(new WritableStream());
await database.stop();
