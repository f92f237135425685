// The installed `bran`, built as dist/bran.cjs. Node parses it at every start, so it holds only the server's client
// and the choice of a bundle.
import { main } from "./main.ts";
import { packagedInstallation } from "./startup/packaged.ts";

main(process.argv.slice(2), packagedInstallation(__dirname));
