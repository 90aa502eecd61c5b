"""Reading a store's graph from the external engine that it was published to. docs/engines.md has the whole."""
