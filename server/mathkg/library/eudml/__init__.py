"""The services of EuDML, as views over the graph."""
