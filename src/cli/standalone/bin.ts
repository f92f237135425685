// Where the standalone file starts.
import { main } from "../main.ts";
import { EMBEDDED } from "./embedded.ts";

main(process.argv.slice(2), EMBEDDED);
