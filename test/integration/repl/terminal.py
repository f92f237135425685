"""Runs a command on a pseudo-terminal. Standard input is a JSON list of [keys to type, pattern to wait for]."""
import json, os, pty, re, select, signal, sys

steps = json.load(sys.stdin)
pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[1], sys.argv[1:])
for keys, pattern in steps:
    os.write(terminal, keys.encode())
    seen = b""
    while not re.search(pattern, re.sub(r"\x1b\[\d*[A-Z]|\r", "", seen.decode(errors="replace")), re.S):
        if not select.select([terminal], [], [], 20)[0]:
            os.killpg(pid, signal.SIGKILL)
            sys.exit(f"after {keys!r}, waited for {pattern!r} and saw {seen!r}")
        seen += os.read(terminal, 65536)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
