import { once } from "node:events";
import { connect } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { bran, branScript, launch } from "../support/processes.mjs";

const examples = join(root, "examples");
const pathFor = (release) => ({ PATH: dirname(release.erl) + delimiter + process.env.PATH });

/** A function that writes a line if given one, and gives the next line read, or null at the end. */
function dialogue(input, output) {
  const lines = createInterface({ input })[Symbol.asyncIterator]();
  return async (line) => {
    if (line !== undefined) output.write(`${line}\n`);
    return (await lines.next()).value ?? null;
  };
}

function client(t, port) {
  const socket = connect(port, "127.0.0.1");
  t.teardown(() => socket.destroy());
  return dialogue(socket, socket);
}

for (const release of releases()) {
  t.test(`on OTP ${release.name}`, { timeout: 60_000 }, async (t) => {
    const env = pathFor(release);
    const args = [branScript, "run", "-I", examples, join(root, "test", "examples", "kv_operator.br"), "0"];
    const server = launch(process.execPath, args, {
      env,
      stdio: ["pipe", "pipe", "ignore"],
      timeout: 60_000,
    });
    const ended = once(server, "exit");
    t.teardown(() => server.stdin.end());
    const operator = dialogue(server.stdout, server.stdin);
    const port = Number(/^listening on 127\.0\.0\.1:(\d+)$/.exec(await operator())[1]);

    const [first, second] = [client(t, port), client(t, port)];
    t.equal(await first("SET greeting grüß dich"), "OK");
    t.equal(await second("GET greeting\r"), "VALUE grüß dich", "clients share the store");
    t.strictSame(
      [await first("SET a 1\nDEL a\nDEL a\nGET a"), await first(), await first(), await first()],
      ["OK", "OK", "NONE", "NONE"],
      "requests can be sent ahead",
    );
    for (const line of ["", "GET", "GET a b", "PUT a"]) t.match(await first(line), /^ERROR expected/, `"${line}"`);
    t.equal(await second("QUIT"), null);

    for (const worker of ["store", "acceptor"]) {
      t.equal(await operator(worker), "killed");
      t.equal(await first("GET greeting"), "VALUE grüß dich", `an old client is served after the ${worker} is killed`);
      t.equal(await client(t, port)("GET greeting"), "VALUE grüß dich", "and so is a new one");
    }
    for (const worker of ["connections", "supervisor"]) {
      const victim = client(t, port);
      t.equal(await victim(`SET last ${worker}`), "OK");
      t.equal(await operator(worker), "killed");
      t.equal(await victim(), null, `killing the ${worker} closes the socket`);
      t.equal(await client(t, port)("GET last"), `VALUE ${worker}`, "and a new client is served");
    }

    const again = bran(["run", join(examples, "kv_server.br"), String(port)], { env, timeout: 60_000 });
    t.match(again, { status: 1, stderr: "cannot listen: address already in use\n" });
    server.stdin.end();
    t.strictSame(await ended, [0, null]);
  });
}
