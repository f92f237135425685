// Where each worker thread of the standalone file starts.
import type { ThreadBundle, ThreadName } from "../installation.ts";
import { EMBEDDED } from "./embedded.ts";

const bundle: ThreadBundle = EMBEDDED.load(process.argv[2] as ThreadName);
bundle.threadMain(EMBEDDED);
