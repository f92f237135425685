import sys
from collections import defaultdict


def top(count, tally):
    return sorted(tally.items(), key=lambda item: (-item[1], item[0]))[:count]


def percentile(percent, tally):
    wanted, seen = sum(tally.values()) * percent, 0
    for key, n in sorted(tally.items()):
        seen += n
        if seen * 100 >= wanted:
            return key
    return 0


def summarise(lines):
    requests = malformed = 0
    statuses, hours, paths, traffic, latencies = (defaultdict(int) for _ in range(5))
    for line in lines:
        try:
            origin, request, outcome, _, _, _, took = line.split('"')
            client, _, _, time, _, _ = origin.split(" ")
            _, target, _ = request.split(" ")
            _, status, size, _ = outcome.split(" ")
            hour = time.split(":")[1]
            status, size, millis = int(status), 0 if size == "-" else int(size), int(took)
        except (ValueError, IndexError):
            malformed += 1
            continue
        requests += 1
        statuses[status] += 1
        hours[hour] += 1
        paths[target.partition("?")[0]] += 1
        traffic[client] += size
        latencies[millis] += 1
    return {
        "lines": [("read", requests), ("malformed", malformed)],
        "statuses": sorted(statuses.items()),
        "busiest hours": top(3, hours),
        "top paths": top(10, paths),
        "top clients by bytes": top(10, traffic),
        "percentiles of milliseconds": [(p, percentile(p, latencies)) for p in (50, 90, 99)],
    }


def main():
    with open(sys.argv[1] if len(sys.argv) > 1 else 0, encoding="utf-8") as lines:
        sections = summarise(lines)
    for title, rows in sections.items():
        print(title)
        for key, n in rows:
            print(f"  {key} {n}")


main()
