// The bundle of the commands that only print a text that comes with Bran.
export { explainCommand } from "../commands/explain.ts";
export { licensesCommand } from "../commands/licenses.ts";
