"""The HTTP interface of EuDML."""
