"""Models, and the way from plain data to them and back."""
