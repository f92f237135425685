// Runs one command in the server as if in the client: in its folder, with its environment, and keeping what is printed.
import { forgetTidiedFolders } from "../../build/disk/files.ts";
import { type Host, setHost } from "../../build/graph/host.ts";
import { dispatch } from "../dispatch.ts";
import type { Installation } from "../installation.ts";
import type { Launch } from "../running/launching.ts";
import { COLOURED } from "../terminal/colour.ts";
import { type Output, redirectOutput } from "../terminal/output.ts";
import type { CommandRequest, Done, Printed, Reply } from "./protocol.ts";
import { folderIdentity, processContext } from "./request.ts";

export interface Client {
  isCancelled(): boolean;
  progress(line: string | null): void;
}

const DECLINED: Reply = { kind: "declined" };
const CONTEXT = processContext();

export async function runRequest(request: CommandRequest, installation: Installation, client: Client): Promise<Reply> {
  const [folder, env] = [process.cwd(), process.env];
  const session = new Session(client);
  try {
    process.chdir(request.folder);
    if (request.context !== CONTEXT || request.folderIdentity !== folderIdentity()) return DECLINED;
    process.env = request.env;
    process.umask(request.umask);
    forgetTidiedFolders();
    setHost(session);
    redirectOutput(session);
    const handOver = { value: (launch: Launch) => session.handOver(launch) };
    const input = request.input === undefined ? undefined : Buffer.from(request.input, "base64");
    return session.reply(await dispatch(request.argv, Object.create(installation, { handOver }), input));
  } catch {
    // If it is a fault of the compiler's, the client will meet it too, and report it.
    return DECLINED;
  } finally {
    redirectOutput(null);
    setHost(null);
    process.env = env;
    process.chdir(folder);
  }
}

class Session implements Host, Output {
  private readonly client: Client;
  private readonly printed: Printed[] = [];
  private launch: Done["launch"];
  /** Remembered, since a command catches whatever is thrown at it and goes on to its next file. */
  private isDeclined = false;

  constructor(client: Client) {
    this.client = client;
  }

  checkpoint(): void {
    if (this.isDeclined || this.client.isCancelled()) this.requireOwnProcess();
  }

  requireOwnProcess(): never {
    this.isDeclined = true;
    throw new Error("the server has given this command up");
  }

  write(descriptor: 1 | 2, text: string): void {
    this.printed.push({ descriptor, text });
  }

  writeStyled(render: Parameters<Output["writeStyled"]>[0]): void {
    this.printed.push({ descriptor: 2, text: render(null), coloured: render(COLOURED) });
  }

  progress(line: string | null): void {
    this.client.progress(line);
  }

  handOver(launch: Launch): void {
    this.launch = { ...launch, message: Buffer.from(launch.message).toString("base64") };
  }

  reply(status: number): Reply {
    return this.isDeclined ? DECLINED : { kind: "done", status, printed: this.printed, launch: this.launch };
  }
}
