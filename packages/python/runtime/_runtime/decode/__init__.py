"""How a response becomes values."""
