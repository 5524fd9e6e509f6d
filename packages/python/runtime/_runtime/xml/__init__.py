"""XML bodies, by the XML Object of OpenAPI."""
