// Where each worker thread starts, built as dist/thread.cjs.
import type { ThreadBundle, ThreadName } from "../installation.ts";
import { packagedInstallation } from "./packaged.ts";

const installation = packagedInstallation(__dirname);
const bundle: ThreadBundle = installation.load(process.argv[2] as ThreadName);
bundle.threadMain(installation);
