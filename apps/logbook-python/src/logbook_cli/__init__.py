"""Searches and follows Logbook."""

import argparse
import datetime as dt
import os
import sys
from itertools import islice
from typing import get_args

from logbook_client import CallError, Client, Reconnect, models

LARGEST_PAGE = 1000


def show(entry: models.Entry) -> None:
    # A message is somebody else's text, which must not steer the terminal.
    message = "".join(c if c.isprintable() else repr(c)[1:-1] for c in entry.message)
    print(f"{entry.timestamp.isoformat()} {entry.severity:7} {message}", flush=True)


def search(client: Client, arguments: argparse.Namespace) -> None:
    pages = client.entries.list_entries_pages(
        text=arguments.text,
        severity=arguments.severity,
        from_=arguments.since,
        limit=min(arguments.limit, LARGEST_PAGE),
    )
    entries = (entry for page in pages for entry in page.entries)
    for entry in islice(entries, arguments.limit):
        show(entry)


def follow(client: Client, arguments: argparse.Namespace) -> None:
    entries = client.entries.follow_entries(options={"reconnect": Reconnect()})
    print("Following. Stop with Ctrl+C.", file=sys.stderr, flush=True)
    for entry in entries:
        if arguments.severity in (None, entry.severity):
            show(entry)


def time(text: str) -> dt.datetime:
    return dt.datetime.fromisoformat(text).astimezone()


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="logbook", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    searching = commands.add_parser("search", help="list entries, the newest first")
    searching.add_argument("text", nargs="?", help="what their messages have in them")
    searching.add_argument("--since", type=time, help="such as 2030-01-02T09:00")
    searching.add_argument("--limit", type=count, default=50)
    following = commands.add_parser("follow", help="show each entry as it is stored")
    for command, run in ((searching, search), (following, follow)):
        command.add_argument("--severity", choices=get_args(models.Severity))
        command.set_defaults(run=run)
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    origin = os.environ.get("LOGBOOK_URL", "http://127.0.0.1:3000").removesuffix("/")
    try:
        with Client(base_url=f"{origin}/api") as client:
            arguments.run(client, arguments)
    except (CallError, ValueError) as error:
        sys.exit(f"logbook: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        # Python would complain when it flushes at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
