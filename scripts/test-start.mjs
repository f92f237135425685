// `node test-start.mjs FILE BUNDLE` runs the bundle of a test file as that file, after which tap names its snapshots.
import { pathToFileURL } from "node:url";

const [node, , file, bundle] = process.argv;
process.argv = [node, file];
await import(pathToFileURL(bundle).href);
