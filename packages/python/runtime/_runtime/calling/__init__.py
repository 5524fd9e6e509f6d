"""A call from its start to its end, written once for both kinds of client."""
