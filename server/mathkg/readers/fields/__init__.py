"""Field values that several formats write alike: keywords, item types, MSC codes, links and keys."""
