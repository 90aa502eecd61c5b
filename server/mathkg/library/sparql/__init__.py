"""Running queries that someone wrote: checked, in worker processes, and within limits."""
