"""How values travel in a request."""
