"""What the generated code is built on. Nothing is imported from here by users."""
