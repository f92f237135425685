// The client's end of the socket. Loading `node:net` and its streams takes longer than the server takes for a small
// file, so on the versions of Node where that is known to work, this uses the handle beneath them.

export interface Events {
  data(bytes: Buffer): void;
  /** `code` says why it could not connect, as in `ENOENT`. It is undefined if the connection has ended. */
  close(code?: string): void;
}

export interface Connection {
  readonly isOpen: boolean;
  destroy(): void;
}

const NEWEST_KNOWN_NODE = 24;

/** Connects, and sends `request`. */
export function connect(address: string, request: string, events: Events): Connection {
  return (canUseHandle() ? connectHandle : connectSocket)(address, request, events);
}

function canUseHandle(): boolean {
  const { versions, env, platform, execArgv } = process;
  // Flags can make Node warn of `process.binding`, or forbid it.
  const hasFlags = execArgv.length > 0 || env.NODE_OPTIONS || env.NODE_PENDING_DEPRECATION;
  const isKnown = versions.bun === undefined && Number.parseInt(versions.node, 10) <= NEWEST_KNOWN_NODE;
  return isKnown && !hasFlags && platform === "linux";
}

function connectSocket(address: string, request: string, events: Events): Connection {
  const socket = (require("node:net") as typeof import("node:net")).connect(address);
  const connection = { isOpen: false, destroy: (): void => void socket.destroy() };
  socket.on("connect", () => {
    connection.isOpen = true;
  });
  socket.on("data", events.data).on("close", () => events.close());
  socket.on("error", ({ code }: NodeJS.ErrnoException) => events.close(connection.isOpen ? undefined : code));
  socket.write(request);
  return connection;
}

interface Operation {
  oncomplete(status: number): void;
}

/** Each method gives 0, or a negative error number. */
interface Pipe {
  /** Is given nothing at the end, or after an error. */
  onread(bytes: ArrayBuffer | undefined): void;
  connect(operation: Operation, address: string): number;
  writeUtf8String(operation: Operation, text: string): number;
  readStart(): number;
  close(): void;
}

interface Bindings {
  binding(name: "pipe_wrap"): {
    Pipe: new (kind: number) => Pipe;
    PipeConnectWrap: new () => Operation;
    constants: { SOCKET: number };
  };
  binding(name: "stream_wrap"): { WriteWrap: new () => Operation };
}

function connectHandle(address: string, request: string, events: Events): Connection {
  const node = process as unknown as Bindings;
  const { WriteWrap } = node.binding("stream_wrap");
  const { Pipe, PipeConnectWrap, constants } = node.binding("pipe_wrap");
  const pipe = new Pipe(constants.SOCKET);
  const connection = { isOpen: false, destroy: (): void => pipe.close() };
  const fail = (status: number): void =>
    events.close((require("node:util") as typeof import("node:util")).getSystemErrorName(status));

  const connecting = new PipeConnectWrap();
  connecting.oncomplete = (status) => {
    if (status < 0) return fail(status);
    connection.isOpen = true;
    pipe.onread = (bytes) => (bytes === undefined ? events.close() : events.data(Buffer.from(bytes)));
    pipe.readStart();
    const writing = new WriteWrap();
    // If the write fails, so does the read.
    writing.oncomplete = () => {};
    pipe.writeUtf8String(writing, request);
  };
  const status = pipe.connect(connecting, address);
  if (status < 0) process.nextTick(fail, status);
  return connection;
}
