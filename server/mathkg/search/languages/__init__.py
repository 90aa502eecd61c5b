"""The query languages. Each is a small grammar that produces the one query tree."""
