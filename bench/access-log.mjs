// The input of programs/logs: a web server's log, the same for the same size.
import { closeSync, openSync, writeSync } from "node:fs";

const METHODS = ["GET", "GET", "GET", "GET", "POST", "PUT", "HEAD"];
const STATUSES = [200, 200, 200, 200, 200, 200, 204, 301, 304, 304, 400, 403, 404, 500, 503];
const FOLDERS = ["api/v2/orders", "api/v2/users", "static/img", "blog", "search", "docs/guide", "shop", "wiki/Zürich"];
const REFERRERS = ["-", "-", "https://example.com/", "https://example.org/search?q=opening+hours"];
const AGENTS = [
  "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0 Safari/537.36",
  "curl/8.5.0",
  "Go-http-client/2.0",
];

/** About one line in 500 is cut short. Low numbers of clients, pages and milliseconds are the more common. */
export function writeAccessLog(path, megabytes) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const skewed = (limit) => below(below(limit) + 1);
  const pick = (items) => items[below(items.length)];
  const two = (limit) => String(below(limit)).padStart(2, "0");
  const line = () => {
    const [client, status] = [skewed(5000), pick(STATUSES)];
    const origin = `10.0.${client >> 8}.${client & 255} - - [14/Mar/2025:${two(24)}:${two(60)}:${two(60)} +0000]`;
    const target = `/${pick(FOLDERS)}/${skewed(250)}${below(4) === 0 ? `?page=${below(50)}` : ""}`;
    const outcome = `${status} ${status === 304 ? "-" : skewed(200_000)}`;
    const whole = `${origin} "${pick(METHODS)} ${target} HTTP/1.1" ${outcome} "${pick(REFERRERS)}" "${pick(AGENTS)}"`;
    return below(500) === 0 ? `${whole.slice(0, below(whole.length))}\n` : `${whole} ${skewed(skewed(3000) + 1)}\n`;
  };
  const file = openSync(path, "w");
  for (let size = 0; size < megabytes * 1e6; ) size += writeSync(file, Array.from({ length: 500 }, line).join(""));
  closeSync(file);
}
