"""The columnar copy of the default graph: Parquet files, on which DuckDB runs large queries, rules and dumps."""
