"""The worker processes that run users' queries, so that a query can be stopped at its limits."""
