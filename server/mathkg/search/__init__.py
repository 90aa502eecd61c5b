"""The text index, and what is built on it: query languages, the citation matcher and similar documents."""
